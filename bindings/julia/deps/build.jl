# Builds the library with Cargo, and puts it beside this file.
#
# Pkg installs only this package's own directory, so outside a checkout the Rust sources are
# cloned from the repository that the package was added from, at the newest commit in which this
# directory is as installed. Pkg records a branch's name, and the branch may have moved on.

using Libdl, TOML

const NAME = (Sys.iswindows() ? "ratrec." : "libratrec.") * Libdl.dlext

function installed_commit(clone::String, entry::Dict)::String
    run(`git -C $clone checkout --quiet $(entry["repo-rev"]) --`)
    commits = [readlines(`git -C $clone rev-list HEAD`); readlines(`git -C $clone rev-list --all`)]
    tree(commit::String)::String = readchomp(ignorestatus(`git -C $clone rev-parse --quiet --verify $commit:bindings/julia`))
    at = findfirst(commit -> tree(commit) == entry["git-tree-sha1"], commits)
    at === nothing && error("the repository no longer has the installed version; update the package")
    return commits[at]
end

function sources(scratch::String)::String
    checkout = normpath(@__DIR__, "..", "..", "..")
    isfile(joinpath(checkout, "include", "ratrec.h")) && return checkout
    manifest = TOML.parsefile(joinpath(dirname(Base.active_project()), "Manifest.toml"))
    entry = only(manifest["deps"]["Ratrec"])
    haskey(entry, "repo-url") || error("no sources to build ratrec from; set RATREC_LIBRARY")
    run(`git clone --quiet -- $(entry["repo-url"]) $scratch`)
    run(`git -C $scratch checkout --quiet $(installed_commit(scratch, entry)) --`)
    return scratch
end

function build(scratch::String)::Nothing
    cargo = something(Sys.which("cargo"), joinpath(homedir(), ".cargo", "bin", "cargo"))
    isfile(cargo) || error("building ratrec needs Rust; install it, or set RATREC_ARCHIVE or RATREC_LIBRARY")
    crate = sources(scratch)
    target = abspath(get(ENV, "CARGO_TARGET_DIR", joinpath(crate, "target")))
    run(Cmd(`$cargo build --release --locked --lib --target-dir $target`; dir=crate))
    cp(joinpath(target, "release", NAME), joinpath(@__DIR__, NAME); force=true)
    return nothing
end

"Takes the library of an unpacked archive, so that nothing is built."
function unpacked(archive::String)::Nothing
    library = joinpath(archive, Sys.iswindows() ? "bin" : "lib", NAME)
    isfile(library) || error("RATREC_ARCHIVE names no unpacked archive for this system: $library is missing")
    cp(library, joinpath(@__DIR__, NAME); force=true, follow_symlinks=true)
    return nothing
end

if haskey(ENV, "RATREC_ARCHIVE")
    unpacked(ENV["RATREC_ARCHIVE"])
elseif !haskey(ENV, "RATREC_LIBRARY")
    mktempdir(build)
end
