"""Sets the properties of a filter from keywords, and refuses values that make no sense for them."""
import numbers
from typing import Any, Dict, List, Sequence

import numpy

from .plugin import FilterError


class ChoiceError(ValueError, FilterError):
    """A value is none of its property's choices.

    It is a FilterError too, since that is what the filter gives for a number out of range.
    """


def property_names(algorithm: Any) -> List[str]:
    """The properties that a filter adds to those of every VTK algorithm."""
    base = next(kind for kind in type(algorithm).__mro__ if kind.__name__ == "vtkAlgorithm")
    own = sorted(set(dir(algorithm)) - set(dir(base)))
    return [name[3:] for name in own if name.startswith("Set") and "G" + name[1:] in own]


def number_of_choice(name: str, value: Any, choices: Sequence[str]) -> int:
    for number, choice in enumerate(choices):
        if isinstance(value, str) and value.replace("_", "").lower() == choice.lower():
            return number
        if isinstance(value, numbers.Integral) and int(value) == number:
            return number
    raise ChoiceError(f"{name} has no choice {value!r}. Choose one of {', '.join(choices)}.")


def set_property(algorithm: Any, name: str, value: Any) -> None:
    names = property_names(algorithm)
    if not hasattr(algorithm, "Set" + name):
        raise TypeError(
            f"{algorithm.GetClassName()} has no property {name}. It has {', '.join(names)}."
        )
    if name == "FillValue" and numpy.ndim(value) == 1:
        algorithm.RemoveAllFillValues()
        for number in value:
            algorithm.AddFillValue(number)
        return
    current = getattr(algorithm, "Get" + name)() if name in names else None
    if choices := algorithm.GetPropertyChoices(name):
        value = number_of_choice(name, value, choices)
    elif isinstance(current, bool):
        # VTK would take any object for true, even the string "off".
        if value is not None and not isinstance(value, (numbers.Real, numpy.bool_)):
            raise ValueError(f"{name} must be True or False, and not {value!r}.")
    elif isinstance(current, (int, float)) and isinstance(value, str):
        raise ValueError(f"{name} must be a number, and not {value!r}.")
    try:
        getattr(algorithm, "Set" + name)(value)
    except (TypeError, ValueError, OverflowError) as fault:
        raise type(fault)(f"{name} cannot be {value!r}: {str(fault).split(': ')[-1]}.") from None


def configure(algorithm: Any, properties: Dict[str, Any]) -> Any:
    """Sets a filter's properties. A choice may be given by its name, as in paraview.simple."""
    for name, value in properties.items():
        set_property(algorithm, name, value)
    return algorithm
