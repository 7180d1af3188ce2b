"""lit's configuration. docs/contributing.md lists the substitutions and features."""

import os
import shlex
import shutil
import sys

import lit.formats

config.name = "unstep"
config.test_format = lit.formats.ShTest(execute_external=True)
config.test_source_root = os.path.dirname(__file__)
config.suffixes = [".c", ".cpp", ".test"]
config.excludes = ["Inputs"]

llvm_tools = os.path.dirname(os.path.realpath(config.filecheck))
config.environment["PATH"] = os.pathsep.join([llvm_tools, config.environment["PATH"]])
config.environment["ASAN_OPTIONS"] = "detect_stack_use_after_return=1"
config.environment["PYTHONDONTWRITEBYTECODE"] = "1"
for name in ["HOME", "UNSTEP_RANDOM_OPTIONS"]:
    if name in os.environ:
        config.environment[name] = os.environ[name]


def substitute(name, *words):
    # The boundary keeps %clang from matching the start of %clangxx.
    config.substitutions.append((f"%{name}\\b", shlex.join(words)))


def found(path):
    return bool(path) and not path.endswith("NOTFOUND")


def cmake_list(text):
    return [item for item in text.split(";") if item]


substitute("cc", config.gcc)
substitute("cxx", config.gxx)
substitute("clang", config.clang)
substitute("clangxx", config.clangxx)
substitute("cflags", f"-I{config.source_root}/runtime/include", "-Wall", "-Wextra", "-Werror")
libraries = [config.runtime_library, config.lz4_library, "-lstdc++", "-lm"]
substitute("libs", *libraries)
substitute("sanitize", "-fsanitize=address,undefined", "-fno-sanitize-recover=all")
substitute("python", sys.executable)
substitute("cmake", config.cmake)
substitute("cpack", config.cpack)
substitute("root", config.source_root)
substitute("build", config.build_root)
substitute("examples", f"{config.source_root}/examples")
substitute("support", f"{config.source_root}/test/support")

tool = lit_config.params.get("tool", config.tool)
if found(tool):
    config.available_features.add("tool")
    substitute("unstep", tool)

scripts = f"{config.source_root}/test/support/roundtrip"
for script in ["roundtrip", "random_handlers", "csmith_programs"]:
    substitute(script, sys.executable, f"{scripts}/{script}.py", "%t")
config.environment.update(
    UNSTEP_TEST_TOOL=shlex.quote(tool),
    UNSTEP_TEST_LIBS=shlex.join(libraries),
    UNSTEP_TEST_GCC=shlex.quote(config.gcc),
    UNSTEP_TEST_GXX=shlex.quote(config.gxx),
    UNSTEP_TEST_CLANG=shlex.quote(config.clang),
    UNSTEP_TEST_CLANGXX=shlex.quote(config.clangxx),
)

if found(config.unuran_library):
    config.available_features.add("unuran")

if found(config.csmith_include) and shutil.which("csmith"):
    config.available_features.add("csmith")
    substitute("csmith_cflags", "-isystem", config.csmith_include)

for program in ["chromium", "dpkg-deb", "gdb", "git", "make", "ninja", "pkg-config"]:
    if shutil.which(program):
        config.available_features.add(program)

if found(config.ross_library):
    config.available_features.add("ross")
    substitute("ross_cflags", *(f"-isystem{path}" for path in cmake_list(config.ross_includes)))
    substitute(
        "ross_libs",
        config.ross_library,
        f"-Wl,-rpath,{os.path.dirname(config.ross_library)}",
        *cmake_list(config.mpi_libraries),
        "-lm",
    )
    substitute("mpicc", config.mpicc)
    substitute("mpirun", config.mpirun)

# Open MPI: any user, two ranks on any machine, shared memory and loopback only.
config.environment.update(
    OMPI_ALLOW_RUN_AS_ROOT="1",
    OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1",
    OMPI_MCA_rmaps_base_oversubscribe="1",
    OMPI_MCA_pml="ob1",
    OMPI_MCA_btl="self,vader",
    OMPI_MCA_oob_tcp_if_include="lo",
)
