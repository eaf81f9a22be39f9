#include "Binding/Arguments.h"

#include <algorithm>
#include <cctype>

namespace isotopo::binding
{
namespace
{

std::string folded(std::string text)
{
  text.erase(std::remove(text.begin(), text.end(), '_'), text.end());
  std::transform(text.begin(), text.end(), text.begin(),
    [](unsigned char letter) { return static_cast<char>(std::tolower(letter)); });
  return text;
}

template <typename T, typename... Others>
api::Numbers numbersOfType(const py::array& array)
{
  if (py::isinstance<py::array_t<T, py::array::c_style>>(array))
  {
    return { static_cast<const T*>(array.data()), static_cast<std::size_t>(array.size()) };
  }
  if constexpr (sizeof...(Others) > 0)
  {
    return numbersOfType<Others...>(array);
  }
  throw py::type_error("The array is not contiguous, or holds no real numbers.");
}

api::InputRules rulesOf(const py::handle& grid, const Settings& settings)
{
  return { grid.attr("fill_values").cast<std::vector<double>>(),
    settings.flag(option::DetectFillValue),
    grid.attr("is_geographic").cast<bool>() ? Coordinates::Geographic : Coordinates::Cartesian,
    settings.flag(option::JoinSeams), settings.flag(option::MergePoints) };
}

}

void setError(const char* kind, const std::string& message)
{
  PyErr_SetString(py::module_::import("isotopology.errors").attr(kind).ptr(), message.c_str());
}

bool Settings::has(const char* name) const
{
  return this->Keywords.contains(name) && !this->Keywords[name].is_none();
}

std::string Settings::textOf(const char* name) const
{
  return py::repr(this->Keywords[name]);
}

void Settings::refuseText(const Option& option) const
{
  if (this->has(option.name) && py::isinstance<py::str>(this->Keywords[option.name]))
  {
    throw py::value_error(
      std::string(option.name) + " must be a number, and not " + this->textOf(option.name) + ".");
  }
}

double Settings::number(const Option& option) const
{
  this->refuseText(option);
  const double value = this->get(option.name, option.byDefault);
  option.check(value);
  return value;
}

Index Settings::integer(const Option& option) const
{
  this->refuseText(option);
  const Index value = this->get(option.name, option.as<Index>());
  option.check(value);
  return value;
}

bool Settings::flag(const Option& option) const
{
  if (!this->Keywords.contains(option.name))
  {
    return option.as<bool>();
  }
  // Python would take any object for true, even the string "off".
  const py::object value = this->Keywords[option.name];
  if (!value.is_none() && PyNumber_Check(value.ptr()) == 0)
  {
    throw py::value_error(std::string(option.name) + " must be True or False, and not " +
      this->textOf(option.name) + ".");
  }
  return py::bool_(value);
}

int Settings::numberOfChoice(const Option& option) const
{
  if (!this->Keywords.contains(option.name))
  {
    return option.as<int>();
  }
  const py::object value = this->Keywords[option.name];
  const std::string name = py::isinstance<py::str>(value) ? folded(py::str(value)) : "";
  std::string all;
  for (int number = 0; number <= option.most; ++number)
  {
    if (name == folded(option.choices.at(number)) ||
      (PyIndex_Check(value.ptr()) != 0 && value.equal(py::int_(number))))
    {
      return number;
    }
    all += std::string(number > 0 ? ", " : "") + option.choices.at(number);
  }
  setError("ChoiceError",
    std::string(option.name) + " has no choice " + this->textOf(option.name) + ". Choose one of " +
      all + ".");
  throw py::error_already_set();
}

api::Numbers numbersOf(const py::handle& array)
{
  return array.is_none()
    ? api::Numbers()
    : numbersOfType<double, float, std::uint8_t, std::int8_t, std::uint16_t, std::int16_t,
        std::uint32_t, std::int32_t, std::uint64_t, std::int64_t>(array.cast<py::array>());
}

api::Domain domainOf(const py::handle& grid, const Settings& settings, const api::Numbers& mask)
{
  // Python has applied this choice, but has not checked it.
  if (settings.has(option::Coordinates.name))
  {
    settings.choice<int>(option::Coordinates);
  }
  const py::object place = grid.attr("placement");
  const api::Numbers points = numbersOf(place.attr("points"));
  if (const py::object cells = place.attr("cells"); !cells.is_none())
  {
    return api::Mesh{ static_cast<int>(cells.cast<py::array>().shape(1)) - 1, numbersOf(cells),
      points, mask, rulesOf(grid, settings) };
  }
  return api::Grid{ place.attr("extents").cast<std::vector<VertexId>>(),
    place.attr("spacing").cast<std::vector<double>>(),
    place.attr("origin").cast<std::vector<double>>(), Connectivity::Simplicial,
    grid.attr("periodic").cast<std::vector<bool>>(), mask,
    place.attr("ticks").cast<std::vector<std::vector<double>>>(),
    place.attr("directions").cast<std::vector<api::Position>>(), points, rulesOf(grid, settings) };
}

Described::Described(const py::handle& grid, const Settings& settings)
  : values(numbersOf(grid.attr("values")))
  , domain(domainOf(grid, settings, numbersOf(grid.attr("mask"))))
{
}

}
