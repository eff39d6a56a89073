using Ratrec: charpoly, factor, optimum, prove, resultant, root

"The value of a form or a fraction, where its unknowns have these values."
at(form; values...) = eval(Expr(:let, Expr(:block, (:($name = $value) for (name, value) in values)...), Meta.parse(string(form))))

@testset "a statement is read from its structure" begin
    @test !prove(:(x / 2 // 3 == x / 6)).holds && prove(:(x / 2 // 3 == 3x / 2)).holds
    @test only(root(:(x == $(2 // 3)^2), (x=0.4,)).coordinates[:x]) == 4 // 9
    @test prove(:($(-2)^2 == 4)).holds && prove(:(-2^2 == -4)).holds && prove(:(a - (b - c) == a - b + c)).holds
    @test prove(:(0.5f0 * x == x / 2)).holds && prove(:($(big"0.1") + $(Float16(0.5)) + $(1 / 3) == 14 // 15)).holds
    @test prove(:(100_000_000_000_000_000_000 * 0x10 == 16 * 10^20)).holds && prove(:(big"1e-3" * 1000 == big(1))).holds
    @test !prove(:(x^2 + 0.999999999999 >= 2x)).holds && !prove(:(ab == a * b)).holds && !prove(:(x[1] * x[2] >= 0)).holds
    @test prove(Expr(:call, >=, Expr(:call, abs2, :var"a b"), 0)).holds
    @test prove(Expr(:call, :(==), foldl((sum, _) -> :($sum - x), 1:3000; init=0), :(-3000x))).holds
    for (claim, name) in (
        :(im^2 >= 0) => "im", :(π * x^2 >= 0) => "π", :($(2im) * x >= 0) => "Complex", :(x^2 < Inf) => "Inf", :(x^2 < $Inf) => "Inf",
        :(f(x + y) == f(x) + f(y)) => "`f`", :(x(1) >= 0) => "`x`", :(x ÷ 2 <= x) => "÷", :(x' * x >= 0) => "x'",
        :((x > 0) + 1 > 0) => "relation", :(x > 0, y > 0) => "vector", (1 > 0) => "truth value", :(x ≈ x) => "≈",
        :(x^2 + 0.9999999999999999 >= 2x) => "float", Expr(:call, :>, Symbol("x` + `y"), 0) => "cannot name",
    )
        @test_throws name prove(claim)
    end
    @test recover_factors(:(4x^2 - 1), [:(x - 0.49f0), :(x + $(0.5 + 1e-9))]).factors == ["x - 1/2", "x + 1/2"]
end

@testset "statements as people write them" begin
    proof = prove(:(x + inv(x) ≥ 2); assuming=:(x > 0))
    @test proof.holds && last(proof.steps).claim isa String && all(square -> square.weight > 0, last(proof.steps).squares)
    @test prove(:(√(a * b) <= (a + b) / 2); assuming=:(a, b >= 0)).holds
    @test prove(:(x^2 <= x); assuming=:(0 <= x <= 1)).holds && prove(:(x^2 <= x); assuming=:(x >= 0 && x <= 1)).holds
    @test prove(:(max(x, y) - min(x, y) == abs(x - y))).holds && prove(:(x^2 > 0); assuming=:(x != 0)).holds
    @test prove(:(x^(1 // 2) * x^0.5 == x)).conditions == ["x >= 0"]
    @test isinteger(prove(:(n^2 > n); assuming=:(isinteger(n))).counterexample[:n])
    @test prove(:(x[1] > 0)).counterexample[Symbol("x[1]")] <= 0
    @test Float64(root(:(1 / x = sqrt(x + 2)), [:x => 0.62]).coordinates[:x]) ≈ (sqrt(5) - 1) / 2
end

@testset "factors, resultants and determinants" begin
    constant, factors = factor(:(-6(x - y)^2 * (x * z + 1 // 2)))
    @test constant == -3 && Set(string(p) => power for (p, power) in factors) == Set(["x - y" => 2, "2*x*z + 1" => 1])
    eliminated = resultant(:(t^2 - 10^30 // 7), :(x - t), :t)
    @test at(eliminated; x=big(3)) == 9 - big(10)^30 // 7 && resultant("t^2 - 2", :(t - 1), "t") == -1
    @test factor(eliminated).constant == 1 // 7
    @test string(Ratrec.det([:x 0.5; "2" :(x + 0)])) == "x^2 - 1" == string(Ratrec.det(["x" "1"; "1" "x"]))
    @test at(Ratrec.det([:(0.1x);;]; bits=true); x=1) == 0.1
    @test recover_factors(:(x^2 - 2), [:(x - $(sqrt(2))), :(x + $(sqrt(2)))]).factors == ["x^2 - 2"]
    @test_throws "degree" recover_factors("x^2 - 1", ["x - 1"])
    @test_throws "square" Ratrec.det([:x :y])
end

@testset "spectra" begin
    a = [1 1 0 0; 1 0 0 0; 0 0 0 -0.1; 0 0 10 0]
    @test charpoly(a) == [-1, -1, 0, -1, 1] == charpoly(sparse(a))
    spectrum = Ratrec.eigen(a)
    @test ComplexF64.(spectrum) ≈ [(1 - sqrt(5)) / 2, -im, im, (1 + sqrt(5)) / 2]
    @test abs(big(spectrum[4]) - Base.MathConstants.golden) < 1e-70 && spectrum[4].polynomial == [-1, -1, 1]
    for eigenvalue in spectrum
        vector = ComplexF64.(only(eigenvalue.vectors))
        @test norm(vector) > 0 && a * vector ≈ ComplexF64(eigenvalue) * vector
        @test at(eigenvalue) ≈ ComplexF64(eigenvalue)
    end
    defective = only(Ratrec.eigen([3 1; 0 3]))
    @test (defective.form, defective.multiplicity, length(defective.vectors)) == (3, 2, 1) && defective.vectors === defective.vectors
end

@testset "an algebraic number is one number" begin
    low, high = Ratrec.eigen([0 1; 2 0])
    entry = only(first(Ratrec.eigen([2 1 0; 1 2 1; 0 1 2])).vectors)[2]
    @test entry == low != high && length(Set([entry, low, high])) == length([low; high]) == 2
    @test high == [0, 1] == collect(high) && high != sqrt(2) && Float64.(high) == sqrt(2)
    @test Ratrec.eigen([0.5;;]) == [0.5] && Ratrec.eigen([0 -1; 1 0]) == [-im, im] != Ratrec.eigen([0 -2; 1 0])
    for misuse in (Ratrec.guess, Ratrec.relations, x -> Ratrec.guess([x, 0.5]))
        @test_throws "Algebraic" misuse(high)
    end
end

@testset "linear programs" begin
    a = sparse([0.1 0.2; 3 1])
    best = optimum([-1, -1], a; row_upper=[0.4, 6])
    @test (best.kind, best.x, best.value, best.duals) == ("optimal", [8 // 5, 6 // 5], -14 // 5, [-4, -1 // 5])
    @test optimum([-1, -1], a; row_upper=[2 // 5, 6], start=[1.6, 1.2 + 1e-9], duals=[-4, -0.2], basis=[1, 2]) == best
    @test optimum([-1, -1], a; row_upper=[0.3, 6], bits=true).value != optimum([-1, -1], a; row_upper=[0.3, 6]).value
    @test optimum([1, 1], a; row_lower=9, upper=1).kind == "infeasible"
    @test all(lower -> optimum([1, 1], a; lower).kind == "unbounded", (nothing, [0, nothing], [0, -Inf], [0, -1 // 0], -big(Inf)))
    @test_throws RatrecError optimum([1, 1, 1], a)
end
