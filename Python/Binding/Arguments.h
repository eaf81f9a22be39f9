// What Python passes to a job. All of it must be read while the interpreter's lock is held.
#pragma once

#include "isotopo/Input.h"

#include <pybind11/numpy.h>
#include <pybind11/stl.h>

namespace isotopo::binding
{

namespace py = pybind11;

/// Sets one of the exceptions of isotopology.errors as Python's present one.
void setError(const char* kind, const std::string& message);

/// A function's keywords. An option that they lack has its default.
class Settings
{
public:
  explicit Settings(py::dict keywords)
    : Keywords(std::move(keywords))
  {
  }

  /// Whether the keyword is there, and is not None.
  bool has(const char* name) const;

  double number(const Option& option) const;
  Index integer(const Option& option) const;
  bool flag(const Option& option) const;

  /// A choice may be given by its name, as in paraview.simple, or by its number.
  template <typename Enumeration>
  Enumeration choice(const Option& option) const
  {
    return static_cast<Enumeration>(this->numberOfChoice(option));
  }

  /// Any other value. `absent` stands for None.
  template <typename T>
  T get(const char* name, T absent = {}) const
  {
    try
    {
      return this->has(name) ? this->Keywords[name].cast<T>() : absent;
    }
    catch (const py::cast_error&)
    {
      throw py::type_error(std::string(name) + " cannot be " + this->textOf(name) + ".");
    }
  }

private:
  std::string textOf(const char* name) const;
  void refuseText(const Option& option) const;
  int numberOfChoice(const Option& option) const;

  py::dict Keywords;
};

/// A view of a C-contiguous array in the machine's byte order, or of None.
api::Numbers numbersOf(const py::handle& array);

/// Of an isotopology.grids.Grid, whose values need not have been read.
api::Domain domainOf(const py::handle& grid, const Settings& settings, const api::Numbers& mask);

/// An isotopology.grids.Grid, which must outlive it.
struct Described
{
  Described(const py::handle& grid, const Settings& settings);

  api::Numbers values;
  api::Domain domain;
};

}
