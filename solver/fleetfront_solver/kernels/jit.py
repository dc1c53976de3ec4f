"""Decorators that compile a function for the types in its annotations, and cache the result.

numba's own cache misses an edit to a callee in another file, so the cache folder is named after
a hash of all kernel sources instead.
"""

import hashlib
import inspect
import os
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import caching, compiler
from numba.core.registry import CPUDispatcher, cpu_target
from numba.extending import intrinsic
from platformdirs import user_cache_path

from fleetfront_solver.kernels.linking import PartLibrary, WholeCompiler
from fleetfront_solver.kernels.lowering import widened
from fleetfront_solver.kernels.structs import stored

F = TypeVar("F", bound=Callable[..., Any])

_KERNELS = Path(__file__).parent
_OPTIONS = {"nopython": True, "error_model": "numpy", "no_cfunc_wrapper": True, "nogil": True}


@cache
def cache_folder(package: Path = _KERNELS) -> Path:
    """Where the machine code of a package of kernels is kept. Others may call those here."""
    digest = hashlib.sha256(f"{numba.__version__} {numba.config.BOUNDSCHECK}".encode())
    enclosing = [folder for folder in package.parents if _KERNELS.parent in folder.parents]
    for folder in dict.fromkeys([_KERNELS, *enclosing, package]):
        for source in sorted(folder.glob("*.py")):
            digest.update(source.read_bytes())
    root = os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("fleetfront")
    return Path(root) / f"kernels-{digest.hexdigest()[:16]}"


class _Locator(caching._CacheLocator):
    def __init__(self, source: str) -> None:
        self._py_file = source
        self._folder = cache_folder(Path(source).parent)

    def get_cache_path(self) -> str:
        return str(self._folder)

    def get_source_stamp(self) -> str:
        return self._folder.name

    def get_disambiguator(self) -> str:
        return "0"

    @classmethod
    def from_function(cls, function: Any, source: str) -> "_Locator":
        return cls(source)


class _CacheFormat(caching.CompileResultCacheImpl):
    _locator_classes = [_Locator]  # noqa: RUF012


class _Cache(caching.FunctionCache):
    _impl_class = _CacheFormat


def _declared_types(function: Callable[..., Any]) -> tuple[Any, ...]:
    """Compiling for these alone spares numba a copy for each literal argument."""
    parameters = inspect.signature(function).parameters.values()
    return tuple(widened(stored(parameter.annotation)[1]) for parameter in parameters)


def _inner(function: Callable[..., Any], always_inline: bool) -> Any:
    declared = _declared_types(function)

    @cache
    def compiled() -> Any:
        flags = compiler.Flags()
        flags.no_compile = flags.no_cpython_wrapper = flags.no_cfunc_wrapper = True
        flags.error_model, flags.forceinline = "numpy", always_inline
        typing, target = cpu_target.typing_context, cpu_target.target_context
        library = PartLibrary(target.codegen(), function.__qualname__)
        return compiler.compile_extra(typing, target, function, declared, None, flags, {}, library)

    def call(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        context.add_linking_libs([compiled().library])
        return context.call_internal(builder, compiled().fndesc, signature, arguments)

    def resolve(_: Any, *arguments: Any) -> Any:
        return (compiled().signature, call) if len(arguments) == len(declared) else None

    names = ["_", *inspect.signature(function).parameters]
    parameters = [
        inspect.Parameter(name, inspect.Parameter.POSITIONAL_OR_KEYWORD) for name in names
    ]
    resolve.__dict__["__signature__"] = inspect.Signature(parameters)
    resolve.__name__, resolve.__doc__ = function.__name__, function.__doc__
    return intrinsic(resolve)


class Entry(CPUDispatcher):
    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function, targetoptions=dict(_OPTIONS), pipeline_class=WholeCompiler)
        self._cache = _Cache(function)

    def _compile_for_args(self, *args: Any, **keywords: Any) -> Any:
        return self.prepare()

    def prepare(self) -> Any:
        """Compile it now, or load it from the cache."""
        return self.compile(_declared_types(self.py_func))

    def is_cached(self) -> bool:
        return bool(self.overloads or self._cache._cache_file._load_index())


def kernel(function: F) -> F:
    """A function that only other kernels call, with positional arguments."""
    return cast(F, _inner(function, always_inline=False))


def inline(function: F) -> F:
    """A small kernel on a hot path, which is always inlined."""
    return cast(F, _inner(function, always_inline=True))


def entry(function: F) -> F:
    """A kernel that only Python calls. It releases the GIL, and is cached with its callees."""
    return cast(F, Entry(function))
