"""Fair division with two-sided preferences: methods that make teams and checkers that audit them."""

from allocation.errors import AllocationError, InvalidInstance, NoAllocation, NotApplicable, Undecided
from allocation.instance import Instance

__all__ = ["AllocationError", "Instance", "InvalidInstance", "NoAllocation", "NotApplicable", "Undecided"]
