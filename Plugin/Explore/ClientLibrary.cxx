// The plugin itself must load where there is no Qt. So the part that needs Qt is a library of its
// own, in a folder that ParaView does not search for plugins.
#include "vtkSMExploration.h"

#include <dlfcn.h>

#include <string>

void vtkSMExploration::LoadClientLibrary()
{
  // The name of pqApplicationCore::staticMetaObject, which only a program with ParaView's window
  // has.
  Dl_info self{};
  if (!dlsym(RTLD_DEFAULT, "_ZN17pqApplicationCore16staticMetaObjectE") ||
    dladdr(reinterpret_cast<void*>(&vtkSMExploration::LoadClientLibrary), &self) == 0)
  {
    return;
  }
  const std::string file = self.dli_fname;
  const std::string path = file.substr(0, file.rfind('/') + 1) + "Client/IsoTopologyClient.so";
  void* library = dlopen(path.c_str(), RTLD_NOW);
  if (void* start = library ? dlsym(library, "isotopology_start_client") : nullptr)
  {
    reinterpret_cast<void (*)()>(start)();
  }
  else
  {
    vtkGenericWarningMacro("IsoTopology's toolbar cannot be loaded: " << dlerror());
  }
}
