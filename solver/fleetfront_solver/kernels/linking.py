"""Makes LLVM optimise an entry and all its callees once, as one module.

Left to itself, numba optimises and assembles every function together with everything below it,
so the time to compile grows with the depth of the calls: minutes for the search, not seconds.
"""

from typing import Any

from llvmlite import binding
from numba.core import codegen, compiler


class PartLibrary(codegen.JITCodeLibrary):
    """The unoptimised code of one inner kernel. It is never run by itself."""

    def finalize(self) -> None:
        self._finalized = True


class WholeLibrary(codegen.JITCodeLibrary):
    """An entry, into which each part that it reaches is linked once."""

    def finalize(self) -> None:
        parts: dict[Any, None] = {}
        pending = self._linking_libraries[:]
        self._linking_libraries.clear()
        while pending:
            library = pending.pop()
            if not isinstance(library, PartLibrary):
                self._linking_libraries.append(library)
            elif library not in parts:
                parts[library] = None
                pending += library._linking_libraries
        inner = {f.name for part in parts for f in part.get_defined_functions()}
        for part in parts:
            self._final_module.link_in(part._final_module, preserve=True)
        for name in inner:
            self._final_module.get_function(name).linkage = binding.Linkage.internal
        super().finalize()

    def _optimize_final_module(self) -> None:
        tuning = binding.create_pipeline_tuning_options(speed_level=2)
        tuning.loop_vectorization = tuning.loop_unrolling = False  # the loops are short
        builder = binding.create_pass_builder(self._codegen._tm, tuning)
        builder.getModulePassManager().run(self._final_module, builder)


class WholeCompiler(compiler.Compiler):
    def compile_extra(self, function: Any) -> Any:
        library = WholeLibrary(self.state.targetctx.codegen(), function.__qualname__)
        library.enable_object_caching()
        self.state.library = library
        return super().compile_extra(function)
