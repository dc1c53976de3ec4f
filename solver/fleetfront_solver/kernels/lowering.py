"""Teaches numba to read and write the structs, vectors and tables of `structs.py`."""

import operator
from typing import Any, NamedTuple

from llvmlite import ir
from numba import config, types
from numba.core import cgutils
from numba.core.typing.templates import (
    AbstractTemplate,
    AttributeTemplate,
    infer_getattr,
    infer_global,
    signature,
)
from numba.extending import (
    NativeValue,
    intrinsic,
    lower_builtin,
    lower_getattr_generic,
    lower_setattr_generic,
    models,
    register_model,
    unbox,
)


class Field(NamedTuple):
    name: str
    offset: int
    kind: Any

    @property
    def is_reference(self) -> bool:
        """Whether it points at other memory. Such a field never changes."""
        return isinstance(self.kind, StructType | VectorType | TableType)


class StructType(types.Type):
    def __init__(self, name: str, size: int, fields: tuple[Field, ...]) -> None:
        self.size, self.fields = size, fields
        super().__init__(name)

    def field(self, name: str) -> Field | None:
        return next((field for field in self.fields if field.name == name), None)


class VectorType(types.Type):
    def __init__(self, item: Any) -> None:
        self.item = item
        super().__init__(f"Vector[{item}]")


class TableType(types.Type):
    def __init__(self, item: Any) -> None:
        self.item = item
        super().__init__(f"Table[{item}]")


register_model(StructType)(models.OpaqueModel)


@register_model(VectorType)
class _VectorModel(models.StructModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, [("data", types.voidptr), ("length", types.int64)])


@register_model(TableType)
class _TableModel(models.StructModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        members = [("data", types.voidptr), ("length", types.int64), ("width", types.int64)]
        super().__init__(manager, kind, members)


def widened(kind: Any) -> Any:
    """The type that a stored value has once it is read, so that all integers are alike."""
    return types.int64 if kind == types.int32 else kind


@infer_getattr
class _FieldTyping(AttributeTemplate):
    key = StructType

    def generic_resolve(self, struct: StructType, name: str) -> Any:
        field = struct.field(name)
        return widened(field.kind) if field else None


@infer_global(operator.getitem)
class _GetItemTyping(AbstractTemplate):
    def generic(self, args: Any, _: Any) -> Any:
        if not isinstance(args[1], types.Integer):
            return None
        if isinstance(args[0], VectorType):
            return signature(widened(args[0].item), args[0], types.int64)
        if isinstance(args[0], TableType):
            return signature(VectorType(args[0].item), args[0], types.int64)
        return None


@infer_global(operator.setitem)
class _SetItemTyping(AbstractTemplate):
    def generic(self, args: Any, _: Any) -> Any:
        if isinstance(args[0], VectorType):
            return signature(types.none, args[0], types.int64, widened(args[0].item))
        return None


@infer_global(len)
class _LengthTyping(AbstractTemplate):
    def generic(self, args: Any, _: Any) -> Any:
        if isinstance(args[0], VectorType | TableType):
            return signature(types.int64, args[0])
        return None


def _pointer(context: Any, builder: Any, address: Any, kind: Any) -> Any:
    return builder.bitcast(address, context.get_data_type(kind).as_pointer())


def _load(context: Any, builder: Any, address: Any, kind: Any, constant: bool = False) -> Any:
    data = builder.load(_pointer(context, builder, address, kind))
    if constant:  # lets LLVM keep it in a register across stores
        data.set_metadata("invariant.load", builder.module.add_metadata([]))
    value = context.data_model_manager[kind].from_data(builder, data)
    return context.cast(builder, value, kind, widened(kind))


def _store(context: Any, builder: Any, address: Any, kind: Any, value: Any) -> None:
    value = context.cast(builder, value, widened(kind), kind)
    data = context.data_model_manager[kind].as_data(builder, value)
    builder.store(data, _pointer(context, builder, address, kind))


def _advance(builder: Any, address: Any, count: Any, size: int) -> Any:
    return builder.gep(address, [builder.mul(count, count.type(size))], inbounds=True)


def _item_size(context: Any, item: Any) -> int:
    if isinstance(item, StructType):
        return item.size
    return int(context.get_abi_sizeof(context.get_data_type(item)))


def _item_address(context: Any, builder: Any, kind: Any, sequence: Any, index: Any) -> Any:
    data, length = builder.extract_value(sequence, 0), builder.extract_value(sequence, 1)
    if config.BOUNDSCHECK:
        with cgutils.if_unlikely(builder, builder.icmp_unsigned(">=", index, length)):
            message = f"{kind} indexed out of bounds in {context.fndesc.qualname}"
            context.call_conv.return_user_exc(builder, IndexError, (message,))
    if isinstance(kind, TableType):
        index = builder.mul(index, builder.extract_value(sequence, 2))
    return _advance(builder, data, index, _item_size(context, kind.item))


@lower_getattr_generic(StructType)
def _get_field(context: Any, builder: Any, struct: Any, address: Any, name: str) -> Any:
    field = struct.field(name)
    address = _advance(builder, address, ir.IntType(64)(field.offset), 1)
    return _load(context, builder, address, field.kind, field.is_reference)


@lower_setattr_generic(StructType)
def _set_field(context: Any, builder: Any, sig: Any, args: Any, name: str) -> None:
    field = sig.args[0].field(name)
    if field.is_reference:
        raise TypeError(f"{sig.args[0]}.{name} cannot be assigned in a kernel")
    address = _advance(builder, args[0], ir.IntType(64)(field.offset), 1)
    value = context.cast(builder, args[1], sig.args[1], widened(field.kind))
    _store(context, builder, address, field.kind, value)


@lower_builtin(operator.getitem, VectorType, types.Integer)
def _get_item(context: Any, builder: Any, sig: Any, args: Any) -> Any:
    vector = sig.args[0]
    address = _item_address(context, builder, vector, *args)
    if isinstance(vector.item, StructType):
        return address
    return _load(context, builder, address, vector.item)


@lower_builtin(operator.getitem, TableType, types.Integer)
def _get_row(context: Any, builder: Any, sig: Any, args: Any) -> Any:
    row = cgutils.create_struct_proxy(sig.return_type)(context, builder)
    row.data = _item_address(context, builder, sig.args[0], *args)
    row.length = builder.extract_value(args[0], 2)
    return row._getvalue()


@lower_builtin(operator.setitem, VectorType, types.Integer, types.Any)
def _set_item(context: Any, builder: Any, sig: Any, args: Any) -> Any:
    vector = sig.args[0]
    address = _item_address(context, builder, vector, args[0], args[1])
    _store(context, builder, address, vector.item, args[2])
    return context.get_dummy_value()


@lower_builtin(len, VectorType)
@lower_builtin(len, TableType)
def _length(context: Any, builder: Any, sig: Any, args: Any) -> Any:
    return builder.extract_value(args[0], 1)


@intrinsic
def prefetch(_: Any, vector: Any, index: Any) -> Any:
    """Start to bring an item of a vector into the cache, without waiting for it."""

    def emit(context: Any, builder: Any, sig: Any, args: Any) -> Any:
        address, flag = _item_address(context, builder, vector, *args), ir.IntType(32)
        kind = ir.FunctionType(ir.VoidType(), [address.type, flag, flag, flag])
        function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        builder.call(function, [address, flag(0), flag(3), flag(1)])  # read, keep, as data
        return context.get_dummy_value()

    return signature(types.none, vector, types.int64), emit


@unbox(StructType)
def _unbox_struct(struct: Any, obj: Any, c: Any) -> Any:
    number = c.pyapi.object_getattr_string(obj, "_address")
    address = c.pyapi.long_as_voidptr(number)
    c.pyapi.decref(number)
    return NativeValue(address)
