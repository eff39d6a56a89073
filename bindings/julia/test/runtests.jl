using LinearAlgebra, Ratrec, SparseArrays, Test
using Ratrec: OK, AMBIGUOUS, INVALID, LIKELY, NO_FRACTION, OVERFLOW, PARSE, SINGULAR, UNDECIDED

cases(name) = readlines(joinpath(@__DIR__, "..", "..", "..", "tests", "cases", "$name.jsonl"))
field(line, key) = (m = match(Regex("\"$key\": \"([^\"]*)\""), line); m === nothing ? nothing : unescape_string(m[1]))
items(line, key) = [m[1] for m in eachmatch(r"\"([^\"]*)\"", match(Regex("\"$key\": \\[([^\\]]*)"), line)[1])]

function outcome(body)
    try
        return OK, body()
    catch exception
        return (exception::RatrecError).status, nothing
    end
end

status_of(body) = first(outcome(body))

function check_case(line)
    call, x, error, max_den = (field(line, key) for key in ("call", "x", "error", "max_den"))
    status, fraction = getfield(Ratrec, Symbol(field(line, "status"))), field(line, "fraction")
    fraction = fraction === nothing ? nothing : //(parse.(BigInt, split(fraction, '/'))...)
    error = something(error, "0")
    if call != "text"
        x, error, max_den = parse(call == "float" ? Float32 : Float64, x), parse(Float64, error), parse(Int64, max_den)
        each = recover_each(fill(x, 9); error, max_den)
        @test (each.status[9], each.den[9] == 0 ? nothing : each.num[9] // each.den[9]) == (status, fraction)
        @test status_of(() -> recover(fill(x, 9); error, max_den)) == status
    end
    status == OVERFLOW && return
    @test outcome(() -> recover(x; error, max_den)) == (status, status == OK ? fraction : nothing)
    Integer(status) >= 0 && @test evidence(x; error, max_den).fraction == fraction
end

@testset "Ratrec" begin
    @testset "$name" for name in ("edges", "reported", "spellings", "real")
        foreach(check_case, filter(line -> field(line, "call") != "nearest", cases(name)))
    end

    @testset "vectors" begin
        for line in cases("vectors")
            x, truth = parse.(Float64, items(line, "x")), parse.(BigInt, items(line, "num")) .// parse(BigInt, field(line, "den"))
            status, found = outcome(() -> recover_vector(x; error=parse(Float64, field(line, "error")), max_den=parse(Int, field(line, "max_den"))))
            @test found == truth || (occursin("\"enough\": false", line) && status in (AMBIGUOUS, UNDECIDED))
        end
        @test recover_vector([big(1) / 3 "0.285714285714285714"]) == [1//3 2//7]
    end

    @testset "values" begin
        @test recover(0.7297297; error=1e-7, max_den=100) === 27//37 === recover(27.0f0 / 37; max_den=100)
        @test recover(-1 / 3) === -1//3
        @test recover(-big(3)^50 / big(7)^40; max_den=big(10)^34) == -big(3)^50 // big(7)^40
        @test recover(BigFloat(1 // 3; precision=30); max_den=99) == 1//3
        @test recover(big(0.0)) == 0 && recover(5; max_den=1) == 5
        @test recover(repr(1.0f0 / 3); printed=Float32, max_den=99) == 1//3
        @test recover(0.42; relative_error=1//100, den_divides=60) == 5//12
        @test tolerance(170; rule=:zhang_feng) == 1.0118262249168278e-07 && error_budget(10^8) === nothing
        found = evidence("0.33"; max_den=100)
        @test (found.status, found.second, found.unique_up_to, found.digits_needed) == (AMBIGUOUS, 9//28, 27, 5)
        @test recover("-0.810651"; max_den=big(170)) == -137//169 && status_of(() -> recover("0.5\0"; max_den=2)) == PARSE
        @test evidence(1 / 3).status == LIKELY
        @test_throws "1//3 and 9//28 both fit" recover("0.33"; max_den=100)
        @test status_of.([() -> recover(big(NaN)), () -> recover("1\0"), () -> recover(Float64(pi))]) == [INVALID, PARSE, AMBIGUOUS]
    end

    @testset "arrays and threads" begin
        truth = reshape((1:3000) .// 7, 30, 100)
        x = Float64.(truth)
        @test recover(x; max_den=9) == truth == recover(Float32.(x); error=fill(1e-9, 30), max_den=9)
        @test recover(view(x, 1:2:5, :)'; max_den=9) == truth[1:2:5, :]' && isempty(recover(Float64[]; max_den=9))
        @test recover(x[1:3]) == truth[1:3] == recover(BigFloat.(truth[1:3]); max_den=9)
        @test_throws "element (1, 51)" recover(setindex!(copy(x), pi, 1501); max_den=9)
        @test Threads.nthreads() > 1
        work(k) = (yield(); GC.gc(false); (recover(x; max_den=9), refine(bits -> (yield(); BigFloat(k // 7; precision=bits + 9)))))
        @test fetch.([Threads.@spawn work(k) for k in 1:32]) == [(truth, k//7) for k in 1:32]
    end

    @testset "callbacks, factors and solves" begin
        @test refine(bits -> BigFloat.([1//3, 2//7]; precision=bits + 9), 2; max_den=100) == [1//3, 2//7]
        @test status_of(() -> refine(_ -> 1 / 3; check=Returns(false), max_bits=256)) == UNDECIDED
        @test_throws DomainError refine(bits -> sqrt(-bits))
        @test_throws DimensionMismatch refine(_ -> [0.5], 2)
        @test recover_factors("3/2 x^2 - 3/8", ["x - 0.49", "x + 0.51"]) == (constant=3//2, factors=["x - 1/2", "x + 1/2"])
        hilbert = [big(1) // (i + 2j) for i in 1:14, j in 1:14]
        @test solve_exact(hilbert, Matrix(I, 14, 3)) == inv(hilbert)[:, 1:3]
        a, reports = spdiagm(0 => fill(4, 30), 1 => fill(-1, 29), -2 => fill(2, 28)), Float64[]
        factored = lu(Matrix{Float64}(a))
        @test Matrix(a) * solve_exact(a, 1:30; solver=r -> factored \ r, progress=done -> push!(reports, done)) == 1:30
        @test last(reports) == 1
        @test_throws InterruptException solve_exact(a, 1:30; progress=_ -> throw(InterruptException()))
        @test status_of(() -> solve_exact([1 2; 2 4], [1, 2])) == SINGULAR
    end

    @testset "static checks" begin
        @test isempty(detect_ambiguities(Ratrec)) && isempty(detect_unbound_args(Ratrec))
        @test all(name -> isdefined(Ratrec, name) && haskey(Docs.meta(Ratrec), Docs.Binding(Ratrec, name)), names(Ratrec))
    end
end

include("beyond.jl")
include("algebra.jl")
