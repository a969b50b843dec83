"""The records of a calculation. The terminal table and the JSON print these."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Operand:
    name: str
    value: float
    unit: str


@dataclass(frozen=True)
class Result:
    id: str
    value: float
    unit: str
    formula: str
    operands: tuple[Operand, ...]
    method: str


@dataclass(frozen=True)
class Check:
    """Passes when `demand` is at most `capacity`. `cure` says what to change if it does not."""

    id: str
    demand: float
    capacity: float
    unit: str
    rule: str
    cure: str

    @property
    def utilisation(self) -> float:
        if self.capacity > 0:
            return self.demand / self.capacity
        return 0.0 if self.demand <= 0 else 1.0 + self.demand  # a count that must be nil

    @property
    def passed(self) -> bool:
        return self.utilisation <= 1 + 1e-9

    def __str__(self) -> str:
        needs, has = (f"{v:.4g} {self.unit}".strip() for v in (self.demand, self.capacity))
        return f"{self.id}: {needs} against {has} ({self.rule})"


@dataclass(frozen=True)
class Rejection:
    name: str
    reason: str


@dataclass(frozen=True)
class Selection:
    """`fits` is false if no candidate passed; `name` is then the one that came closest."""

    slot: str
    name: str
    pinned: bool
    fits: bool
    source: str
    assumed: str
    rejected: tuple[Rejection, ...]
