#!/bin/sh
# Compiles C# files with the newest SDK's compiler, since a project file can run any command.
root=$(dirname "$(realpath "$(command -v dotnet)")")
newest() { printf '%s\n' "$@" | sort -V | tail -n 1; }
compiler=$(newest "$root"/sdk/*/Roslyn/bincore/csc.dll)
libraries=$(newest "$root"/packs/Microsoft.NETCore.App.Ref/*/ref/*)
printf -- '-r:"%s"\n' "$libraries"/*.dll >.build/libraries.rsp
export DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1 DOTNET_gcServer=0 DOTNET_TieredPGO=0
exec dotnet "$compiler" -nologo -warn:0 -unsafe -out:.build/lab.dll @.build/libraries.rsp \
    .build/usings.cs "$@"
