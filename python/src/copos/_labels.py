"""The labels of pandas data, by which a series finds its place beside a frame. pandas itself is never imported."""

from __future__ import annotations

from typing import Any, Hashable, Iterable, Tuple

Labels = Tuple[Hashable, ...]


def is_frame(value: object) -> bool:
    return hasattr(value, "columns") and hasattr(value, "index")


def axes_of(value: Any) -> list[Labels]:
    """The labels along each axis of a series or a frame. Anything else has no axes."""
    return [tuple(axis) for axis in value.axes] if hasattr(value, "iloc") else []


def names_of(frame: Any) -> list[str] | None:
    """The names of a frame's columns, unless they are only their positions."""
    columns = list(frame.columns)
    return None if columns == list(range(len(columns))) else [str(name) for name in columns]


def in_two_orders(axes: Iterable[Labels]) -> Labels | None:
    """Labels that also occur in another order, if there are any."""
    first: dict[frozenset[Hashable], Labels] = {}
    return next((each for each in axes if len(first.setdefault(frozenset(each), each)) == len(each)
                 and first[frozenset(each)] != each), None)


class Order:
    """The order of some things, such as the variables, as the leading argument's labels give it."""

    def __init__(self, leader: str, value: Any, axis: int = -1) -> None:
        axes = axes_of(value)
        self._leader = leader
        self._is_given = bool(axes)
        self.labels = axes[axis] if axes else None

    def of(self, name: str, value: Any, axis: int = -1) -> Any:
        """The value with one axis in this order. Without labels, or with none in common, it counts by position."""
        axes = axes_of(value)
        if not axes or axes[axis] == self.labels:
            return value
        own = axes[axis]
        if self.labels is None:
            self._leader, self.labels = name, own
        elif not set(own).isdisjoint(self.labels):
            place = {label: position for position, label in enumerate(own)}
            if not self._is_given or place.keys() != set(self.labels) or not len(place) == len(own) == len(self.labels):
                raise ValueError(f"the labels of {name} are not those of {self._leader}, or not in their order; "
                                 "use .reindex to match them, or .to_numpy() to go by position")
            return value.take([place[label] for label in self.labels], axis=axis % len(axes))
        return value

    def of_square(self, name: str, value: Any) -> Any:
        """The same for the rows and columns of a symmetric matrix, or of each in a list or a dictionary."""
        if isinstance(value, (list, tuple)):
            return [self.of_square(name, item) for item in value] if any(map(is_frame, value)) else value
        if isinstance(value, dict):
            return {key: self.of_square(name, item) if is_frame(item) else item for key, item in value.items()}
        if not is_frame(value):
            return value
        if in_two_orders(axes_of(value)):
            raise ValueError("the frame's rows and columns are in different orders; use frame.loc[frame.columns]")
        ordered = self.of(name, value)
        return value if ordered is value else value.take(value.columns.get_indexer(ordered.columns))[ordered.columns]
