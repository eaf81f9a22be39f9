#pragma once

#include "Evolution/Window.h"

namespace isotopo
{

/// A window on two or more records of an index.
struct RecordWindow : Window
{
  RecordWindow(
    IndexSettings settings, std::vector<StepRecord> records, double threshold, Monitor& monitor)
    : Window(std::make_shared<WindowGraphs>(
               mergeRecords(std::move(settings), std::move(records), monitor)),
        threshold, monitor)
  {
  }
};

}
