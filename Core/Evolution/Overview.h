#pragma once

#include "Evolution/Window.h"

namespace isotopo
{

/// Counts for each step of a window and each of a row of isovalues, with the step fastest.
struct Overview
{
  static constexpr Index LevelCount = 256;

  /// The isovalues are the middles of equal parts of the window's range of finite values.
  double firstIsovalue = 0, spacing = 1;
  /// The step's contours or regions.
  Array<Index> components;
  /// Since the step before. Where m components are connected between the steps to n, neither 0,
  /// those are m - 1 merges and n - 1 splits.
  Array<Index> splits, merges;
};

Overview surveyWindow(const Window& window, Monitor& monitor);

}
