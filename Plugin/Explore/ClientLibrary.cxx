// The plugin itself must load where there is no Qt. So the part that needs Qt is a library of its
// own, in a folder that ParaView does not search for plugins.
#include "vtkSMExploration.h"

#include <vtkDynamicLoader.h>

#include <string>

#ifdef _WIN32
#include <vtkResourceFileLocator.h>
#include <vtkWindows.h>
#else
#include <dlfcn.h>
#endif

namespace
{

bool HasParaViewsWindow()
{
#ifdef _WIN32
  return GetModuleHandleA("Qt6Widgets.dll") || GetModuleHandleA("Qt5Widgets.dll");
#else
  // The name of pqApplicationCore::staticMetaObject.
  return dlsym(RTLD_DEFAULT, "_ZN17pqApplicationCore16staticMetaObjectE") != nullptr;
#endif
}

std::string PathOfThisLibrary()
{
  const auto* const address = reinterpret_cast<const void*>(&HasParaViewsWindow);
#ifdef _WIN32
  return vtkResourceFileLocator::GetLibraryPathForSymbolWin32(address);
#else
  Dl_info self{};
  return dladdr(address, &self) != 0 ? self.dli_fname : "";
#endif
}

}

void vtkSMExploration::LoadClientLibrary()
{
  if (!HasParaViewsWindow())
  {
    return;
  }
  const std::string file = PathOfThisLibrary();
  const std::string path = file.substr(0, file.find_last_of("/\\") + 1) + "Client/" CLIENT_LIBRARY;
  const vtkLibHandle library = vtkDynamicLoader::OpenLibrary(path.c_str());
  if (auto* start =
        library ? vtkDynamicLoader::GetSymbolAddress(library, "isotopology_start_client") : nullptr)
  {
    reinterpret_cast<void (*)()>(start)();
  }
  else
  {
    vtkGenericWarningMacro(
      "IsoTopology's toolbar cannot be loaded: " << vtkDynamicLoader::LastError());
  }
}
