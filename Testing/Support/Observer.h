#pragma once

#include <vtkCallbackCommand.h>
#include <vtkNew.h>

#include <functional>

namespace support
{

/// Calls `react` with each event's data. It must outlive the observed object's updates.
struct Observer
{
  Observer(vtkObject* subject, unsigned long event, std::function<void(void*)> react)
    : React(std::move(react))
  {
    vtkNew<vtkCallbackCommand> command;
    command->SetClientData(this);
    command->SetCallback([](vtkObject*, unsigned long, void* self, void* data) {
      static_cast<Observer*>(self)->React(data);
    });
    subject->AddObserver(event, command);
  }

  std::function<void(void*)> React;
};

}
