using Ratrec: Ratrec, compare, inverse, minpoly, nearest, relations, solutions

@testset "host numbers" begin
    @test recover(Float16(-2) / 7; max_den=20) == -2 // 7
    @test recover(Float16(0); max_den=9) == 0
    @test all(Rational{BigInt}(Ratrec.as_double(r)) >= r for r in ((2^62 + 511 * k) // (2^62 + 513 * k + 2^40) for k in 1:20_000))
    @test_throws ArgumentError recover(pi; max_den=9)
    @test_throws "3//10 misses by 1 unit" recover(0.1 + 0.2; max_den=100)
    @test_throws RatrecError recover(BigFloat(Float64(pi)))
    @test refine(bits -> setprecision(() -> 1 / BigFloat(factorial(big(35))), bits + 10)) == 1 // factorial(big(35))
    @test (nearest("3.14159", 100, 100), compare("0.3333", 1 // 3; max_den=99), compare(0.3, 1)) == (22 // 7, 0, -1)
end

@testset "guesses" begin
    a = [2 7 1; 8 2 8; 1 8 3]
    @test guess(inv(a)) == inv(a // 1) == inverse(a)
    @test guess(inv(a)) isa Matrix{Rational{BigInt}}
    @test guess([0.1 + 0.2 + im / 3]) == [3 // 10 + im // 3]
    @test guess((a=1 / 3, b=["0.25", big(2) / 7, 5])) == (a=1 // 3, b=[1 // 4, 2 // 7, 5])
    @test guess((a=1.0f0 / 3, b=["0.25", big(2) / 7, 5]); chance=1e-4) == (a=1 // 3, b=[1 // 4, 2 // 7, 5])
    @test guess([1 / 3, NaN, missing]; strict=false) == [1 // 3, nothing, nothing]
    @test isempty(guess(Float64[]))
    @test_throws "the best is 1//3" guess(0.3333)
    found = guess(0.3333; evidence=true)
    @test (found.status, found.runners_up[1]) == (Ratrec.AMBIGUOUS, 3333 // 10_000)
    @test guess(normalize([1.0, 5, 3, 4]); up_to_scale=true) == [1, 5, 3, 4]
    @test guess([0.81065]; check=x -> 169x[1] == 137) == [137 // 169]
    @test_throws DomainError guess(0.5; check=_ -> sqrt(-1))
end

@testset "forms, polynomials and relations" begin
    form, half = identify([0.28209479177387814, 0.5])
    @test half == 1 // 2 && abs(big(form) - 1 / 2sqrt(big(pi))) < 1e-70
    @test eval(Meta.parse(string(form))) ≈ Float64(form)
    @test occursin("sqrt", repr("text/latex", form))
    @test Float64(identify(bits -> setprecision(() -> log(big(pi)) / 3, bits + 9); constants=["log(pi)"])) ≈ log(pi) / 3
    found = minpoly(cbrt(big(2)); max_degree=4, max_height=100, error=1e-70)
    @test found == [-2, 0, 0, 1] && found.status == Ratrec.OK && abs(found.root[1] - cbrt(2)) < 1e-15
    @test minpoly(cispi(2 / 3)) == [1, 1, 1]
    @test minpoly(bits -> setprecision(() -> sqrt(big(2)) + sqrt(big(3)), bits + 9)) == [1, 0, -10, 0, 1]
    @test_throws "proved" minpoly(Float64(pi); max_degree=2, max_height=100)
    @test relations([Float64(pi), atan(1 / 5), atan(1 / 239)]) == [[1, -16, 4]]
    @test Ratrec.search_digits(5, 1000) == 26
end

@testset "matrices" begin
    a = [0.1 0.2 0.3; 0.4 0.5 0.6; 0.7 0.8 0.9]
    @test (Ratrec.rank(a; bits=true), Ratrec.rank(guess(a)), Ratrec.rank(guess(sparse(a)))) == (3, 2, 2)
    @test Ratrec.rank.((a, sparse(a), Float32.(a), parse.(BigFloat, string.(a)))) == (2, 2, 2, 2)
    @test Ratrec.det([Float16(0.5);;]) == 1 // 2 && Ratrec.det([big"0.1";;]; bits=true) == big"0.1"
    @test_throws "bits" Ratrec.det([0.1 + 0.2;;])
    @test_throws "bits" Ratrec.det([big(pi);;])
    @test Ratrec.det(Any["0.5" 1//3; big(2)^70 big(0.25)]) == 1 // 8 - big(2)^70 // 3
    x, basis = solutions(sparse([1 2 3] // 7), [1])
    @test [1 2 3] * x == [7] && basis == Ratrec.nullspace([1 2 3]) && length(basis) == 2
    @test_throws Ratrec.NoSolution solutions([1 2; 2 4], [1, 3])
    n = 100_000
    @test solve_exact(spdiagm(0 => fill(0.5, n), -1 => fill(-0.5, n - 1)), ones(n); only=[n, 1], threads=2) == [2n, 2]
end

# Left alone, the call takes many minutes.
@testset "Ctrl-C ends a long call" begin
    program = """
        using Ratrec
        Base.exit_on_sigint(false)
        a = rand(Int, 3000, 3000)
        Ratrec.inverse(a[1:2, 1:2])
        try
            println("ready")
            Ratrec.inverse(a)
        catch exception
            print(typeof(exception), Ratrec.det([2;;]))
        end"""
    process = open(`$(Base.julia_cmd()) --project=$(Base.active_project()) --threads=1 -e $program`)
    readline(process)
    sleep(2)
    kill(process, Base.SIGINT)
    @test read(process, String) == "InterruptException2//1"
end

@testset "stated errors" begin
    @test Ratrec.guess([0.5 1/3; 0.25 0.2] .+ 1e-9; error=1e-8) == [1//2 1//3; 1//4 1//5]
    @test_throws RatrecError Ratrec.guess(1 / 3 + 1e-13; error=0)
    @test string(Ratrec.identify(sqrt(2) + 1e-12; error=[1e-11])) == "sqrt(2)"
    x = (a=1 / 3 + 1e-10, b=2 / 7)
    @test guess(x; error=(b=1e-15, a=1e-9)) == (a=1 // 3, b=2 // 7) == guess(x; error=Dict(:b => big"1e-15", :a => 1e-9))
    @test guess(Dict(pairs(x)); error=(b=0, a=1e-9)) == Dict(:a => 1 // 3, :b => 2 // 7)
    @test_throws ":b" guess(x; error=(a=1e-9, c=1e-9))
    @test_throws "keys" guess(Dict(pairs(x)); error=[1e-9, 1e-9])
    @test_throws "shape" guess(ones(2, 3); error=fill(1e-9, 3, 2))
    @test guess([[1 / 3 + 1e-10, 2 / 3], [im / 7]]; error=[1e-9, 1e-15]) == [[1 // 3, 2 // 3], [im // 7]]
    @test recover(0.1 + 0.2) == guess(0.1 + 0.2) && minpoly(nextfloat(sqrt(2), 2)) == [-2, 0, 1]
    @test_throws RatrecError recover(0.1 + 0.2; error=0)
    @test recover([0.1 + 0.2, 2.675]) == recover_vector([0.1 + 0.2, 2.675]) == [3 // 10, 107 // 40]
    @test evidence(0.1 + 0.2).fraction == 3 // 10 && evidence(0.3333).second == 3333 // 10_000
end

@testset "the caller's functions" begin
    @test_throws "true or false" guess([0.81065]; check=x -> 169x[1] - 137)
    @test_throws "true or false" refine(_ -> 1 / 3; check=_ -> nothing)
    @test_throws RatrecError refine(_ -> Float64(factorial(big(25))); max_den=1)
    @test_throws RatrecError refine(_ -> BigFloat(factorial(big(25)); precision=60); max_den=1)
end

@testset "proofs" begin
    proof = Ratrec.prove(:(x^3 + 2 >= 3x); assuming=["x >= 0"])
    @test proof.holds && all(square -> square.weight > 0, proof.squares) && contains(string(proof), "^2")
    @test Ratrec.prove("x^2 > 0").counterexample == Dict(:x => 0)
    @test_throws "claim" Ratrec.prove("f(x) > 0")
    x = Ratrec.root([:(x^2 + y^2 == 4), "x*y = 1"], (x=1.93, y=0.52)).coordinates[:x]
    @test abs((big(x)^2 - 2)^2 - 3) < 1e-70 && big(Ratrec.closed_form(x)) ≈ big(x)
    @test big(Ratrec.root("z^2 + 1", ["z" => 0.9im]).coordinates[:z]) == im
    @test Ratrec.semidefinite([1 0 0 0; 0 1 1 0; 0 0 0 1], [1, 4, 4], [1 2; 2 4] .+ 1e-8).blocks == [1 2; 2 4]
end

@testset "the adjoint of a sparse matrix stays sparse" begin
    a = sparse([1, 2], [2, 10^5], [0.1 + 0.2, 1 / 3], 10^5, 10^5)
    @test guess(a')[2, 1] == 3 // 10 && Ratrec.rank(a'; bits=true) == 2
end
