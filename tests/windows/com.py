"""COM as VBA speaks it. pywin32 cannot send Empty, an error value or an array's lower bounds."""

import ctypes
from ctypes import POINTER, byref, c_int, c_uint, c_ushort, c_void_p, c_wchar_p

from pyopenvba.interpreter import _values as vba
from pyopenvba.interpreter._objects import VBAObject, method

VT_EMPTY, VT_I4, VT_R8, VT_BSTR, VT_DISPATCH, VT_ERROR, VT_BOOL, VT_VARIANT = 0, 3, 5, 8, 9, 10, 11, 12
VT_NULL, VT_VARIANTS = 1, 0x2000 | VT_VARIANT
_CELL_ERRORS = -2146828288  # CVErr(n) travels as this plus n.
_ADD_REF, _GET_IDS_OF_NAMES, _INVOKE = 1, 5, 6
_METHOD_OR_GET, _ENGLISH, _IID_NULL = 3, 1033, bytes(16)


class _Content(ctypes.Union):
    _fields_ = (
        ("pointer", c_void_p),
        ("long", c_int),
        ("short", ctypes.c_short),
        ("double", ctypes.c_double),
        ("record", c_void_p * 2),
    )


class Variant(ctypes.Structure):
    _anonymous_ = ("content",)
    _fields_ = (("type", c_ushort), ("content", _Content))


class _Bound(ctypes.Structure):
    _fields_ = (("count", c_uint), ("lower", c_int))


class _SafeArray(ctypes.Structure):
    _fields_ = (
        ("dimensions", c_ushort),
        ("features", c_ushort),
        ("element_size", c_uint),
        ("locks", c_uint),
        ("data", c_void_p),
        ("bounds", _Bound * 2),  # The last dimension comes first.
    )


class _Parameters(ctypes.Structure):
    _fields_ = (("values", POINTER(Variant)), ("names", c_void_p), ("count", c_uint), ("named", c_uint))


class _ExceptionInfo(ctypes.Structure):
    _fields_ = (("code", c_uint), ("source", c_wchar_p), ("description", c_wchar_p), ("rest", c_void_p * 5))


_ole = ctypes.WinDLL("oleaut32")
_ole.SysAllocString.restype = _ole.SafeArrayCreate.restype = c_void_p
ctypes.OleDLL("ole32").CoInitialize(None)


def to_variant(value):
    if isinstance(value, float):
        return Variant(VT_R8, double=value)
    if isinstance(value, bool):
        return Variant(VT_BOOL, short=-value)
    if isinstance(value, int):
        return Variant(VT_I4, long=value)
    if isinstance(value, str):
        return Variant(VT_BSTR, pointer=_ole.SysAllocString(value))
    if isinstance(value, vba.VBAErrorValue):
        return Variant(VT_ERROR, long=_CELL_ERRORS + value.number)
    if isinstance(value, vba.VBAArray):
        bounds = (_Bound * 2)(*(_Bound(upper - lower + 1, lower) for lower, upper in value.bounds))
        array = _ole.SafeArrayCreate(VT_VARIANT, value.dimensions, bounds)
        if value.size:
            cells = (Variant * value.size).from_address(_SafeArray.from_address(array).data)
            cells[:] = [to_variant(item) for item in value.items]
        return Variant(VT_VARIANTS, pointer=array)
    if value is vba.EMPTY:
        return Variant(VT_EMPTY)
    raise TypeError(f"The client cannot send {value!r}")


def from_variant(variant):
    if variant.type == VT_VARIANTS:
        array = _SafeArray.from_address(variant.pointer)
        bounds = [(each.lower, each.lower + each.count - 1) for each in array.bounds[: array.dimensions]]
        values = vba.VBAArray(bounds[::-1], items=[])
        values.items = [from_variant(cell) for cell in (Variant * values.size).from_address(array.data)]
        return values
    if variant.type == VT_DISPATCH:
        return Server(variant.pointer)
    if variant.type == VT_BSTR:
        return ctypes.wstring_at(variant.pointer) if variant.pointer else ""
    if variant.type == VT_R8:
        return variant.double
    return {VT_EMPTY: vba.EMPTY, VT_NULL: None, VT_I4: variant.long, VT_BOOL: bool(variant.short)}[variant.type]


def clear(variant):
    _ole.VariantClear(byref(variant))


class Server(VBAObject):
    """xlwings' COM server, called by name as VBA calls an Object. ``trips`` counts the add-in's calls."""

    trips = 0

    def __init__(self, pointer):
        self._pointer = c_void_p(pointer)
        self._slot(_ADD_REF)

    def _slot(self, number, *arguments):
        return ctypes.WINFUNCTYPE(c_int, *[c_void_p] * len(arguments))(number, "slot")(self._pointer, *arguments)

    def prepared(self, name, *values):
        """A call whose arguments are packed already. It gives a Variant, which the caller clears."""
        packed = (Variant * len(values))(*map(to_variant, reversed(values)))
        parameters = _Parameters(packed, None, len(values), 0)

        def invoke():
            member, result, failure = c_int(), Variant(), _ExceptionInfo()
            status = self._slot(_GET_IDS_OF_NAMES, _IID_NULL, (c_wchar_p * 1)(name), 1, _ENGLISH, byref(member))
            status = status or self._slot(
                _INVOKE,
                member.value,
                _IID_NULL,
                _ENGLISH,
                _METHOD_OR_GET,
                byref(parameters),
                byref(result),
                byref(failure),
                None,
            )
            if status:
                raise vba.error(440, failure.description or f"Automation error {status & 0xFFFFFFFF:#x}")
            return result

        return invoke

    def call(self, name, *values):
        result = self.prepared(name, *values)()
        value = from_variant(result)
        clear(result)
        return value

    @method
    def CallUDF(self, module, name, arguments):
        Server.trips += 1
        return self.call("CallUDF", module, name, arguments)
