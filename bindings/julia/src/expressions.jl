# Julia's expressions in the library's grammar.
#
# An expression is read from its structure, since its display loses meaning: `//` binds tighter than `/`, and `0.5f0` is
# a number. Each name is quoted, each float comes with its precision, and what the grammar cannot say is refused.

const RELATIONS = Dict(:>= => ">=", :≥ => ">=", :<= => "<=", :≤ => "<=", :> => ">", :< => "<", :(==) => "=", :!= => "!=", :≠ => "!=")
const SUMS = Dict(:+ => " + ", :- => " - ")
const PRODUCTS = Dict(:* => "*", :/ => "/", :// => "/")
const FUNCTIONS = Dict(:sqrt => "sqrt", :√ => "sqrt", :abs => "abs", :min => "min", :max => "max")

"These names are values in Julia, and so no unknowns."
const CONSTANTS = (:im, :pi, :π, :ℯ, :Inf, :Inf16, :Inf32, :Inf64, :NaN, :NaN16, :NaN32, :NaN64, :missing, :nothing)

"Julia's parser makes a call of one of these macros from a literal that has too many digits for an `Int`."
const LONG_LITERALS = (Symbol("@int128_str"), Symbol("@uint128_str"), Symbol("@big_str"))

refuse(what::Any, reason::String) = throw(RatrecError(INVALID, "`$what` $reason"))

"The name of a function, which an expression holds as a symbol, or as itself if it was interpolated."
callee(name::Symbol)::Symbol = name
callee(f::Function)::Union{Symbol,Nothing} = parentmodule(f) === Base || f === sqrt ? nameof(f) : nothing
callee(reference::GlobalRef)::Union{Symbol,Nothing} = reference.mod in (Core, Base) ? reference.name : nothing
callee(::Any)::Nothing = nothing

operator(x::Any)::Union{Symbol,Nothing} = Meta.isexpr(x, :call) ? callee(x.args[1]) : nothing
is_relation(x::Any)::Bool = Meta.isexpr(x, (:comparison, :(=))) || haskey(RELATIONS, operator(x))

"The name of an unknown: `x`, or `x[1, 2]` with whole indices."
name_of(x::AbstractString)::String = terminated(x)
name_of(x::Symbol)::String = x in CONSTANTS ? refuse(x, "is a constant of Julia, not a rational number or an unknown") : String(x)

function name_of(x::Any)::String
    is_indexed = Meta.isexpr(x, :ref) && x.args[1] isa Symbol && all(index -> index isa Int, x.args[2:end])
    is_indexed || refuse(x, "is not the name of an unknown")
    return string(x.args[1], "[", join(x.args[2:end], ","), "]")
end

function quoted(name::String)::String
    any(letter -> letter == '`' || iscntrl(letter), name) && refuse(repr(name), "cannot name an unknown")
    return "`$name`"
end

"An expression as text that needs no further brackets."
written(x::Any)::String = refuse(x, "of type $(typeof(x)) is no real number or expression; give text or a quoted expression")
written(x::Bool)::String = refuse(x, "is a truth value; give the statement as text, or quote it")
written(x::Symbol)::String = quoted(name_of(x))
written(x::Integer)::String = x < 0 ? "($x)" : string(x)
written(x::Rational)::String = isfinite(x) ? "($(numerator(x))/$(denominator(x)))" : refuse(x, "is not finite")
written(x::Form)::String = written(Meta.parse(x.source))

function written(x::Union{Float16,MachineFloat,BigFloat})::String
    isfinite(x) || refuse(x, "is not finite")
    iszero(x) && return "0"
    significand, exponent, _ = Base.decompose(x)
    magnitude = "float(0x$(string(abs(significand); base=16))p$exponent, $(precision(x)))"
    return x < 0 ? "(-$magnitude)" : magnitude
end

function written(x::Expr)::String
    x.head === :ref && return quoted(name_of(x))
    x.head === :block && return written(sole_statement(x))
    x.head === :macrocall && callee(x.args[1]) in LONG_LITERALS && return written(long_literal(x.args[end]))
    is_relation(x) && refuse(x, "is a relation where a number is needed")
    x.head === :call || refuse(x, "is no arithmetic expression")
    return written_call(x)
end

long_literal(digits::String)::Real = @something tryparse(BigInt, replace(digits, '_' => "")) parse(BigFloat, digits)

function sole_statement(block::Expr)::Any
    statements = filter(line -> !(line isa LineNumberNode), block.args)
    return length(statements) == 1 ? only(statements) : refuse(block, "holds more than one expression")
end

function written_call(x::Expr)::String
    name = operator(x)
    operands = x.args[2:end]
    haskey(FUNCTIONS, name) && return "$(FUNCTIONS[name])($(join(map(written, operands), ", ")))"
    if length(operands) == 1
        name in (:+, :big) && return written(operands[1])
        name === :- && return "(-$(written(operands[1])))"
        name === :inv && return "(1/$(written(operands[1])))"
        name === :abs2 && return "($(written(operands[1]))^2)"
    elseif length(operands) > 1
        haskey(SUMS, name) && return written_run(x, SUMS)
        haskey(PRODUCTS, name) && return written_run(x, PRODUCTS)
        name === :^ && length(operands) == 2 && return "($(written(operands[1]))^$(written(operands[2])))"
    end
    return refuse(x.args[1], "is not a function that ratrec knows, in `$x`")
end

"Julia nests `a - b + c - …` to the left. One pair of brackets serves the whole run, however long it is."
function written_run(x::Expr, signs::Dict{Symbol,String})::String
    from_the_right = String[]
    rest::Any = x
    while haskey(signs, operator(rest)) && length(rest.args) > 2
        for operand in rest.args[end:-1:3]
            push!(from_the_right, signs[operator(rest)] * written(operand))
        end
        rest = rest.args[2]
    end
    return string("(", written(rest), join(reverse(from_the_right)), ")")
end

"A statement, an equation or a polynomial. Text is already in the grammar."
statement(x::AbstractString)::String = terminated(x)
statement(x::Any)::String = written(x)

function statement(x::Expr)::String
    x.head === :block && return statement(sole_statement(x))
    x.head === :comparison && return written_chain(x.args)
    x.head === :(=) && return written_chain([x.args[1], :(==), x.args[2]])
    x.head === :tuple && return written_list(x)
    is_relation(x) && length(x.args) == 3 && return written_chain([x.args[2], x.args[1], x.args[3]])
    operator(x) === :isinteger && length(x.args) == 2 && return "integer($(quoted(name_of(x.args[2]))))"
    return written(x)
end

"Sides and relations in turn, as in `0 <= x < 1`."
written_chain(links::Vector)::String = join((isodd(at) ? written(link) : written_relation(link) for (at, link) in enumerate(links)), " ")
written_relation(sign::Any)::String = get(() -> refuse(sign, "is not a relation that ratrec knows"), RELATIONS, callee(sign))

"Julia reads `a, b, c > 0` as a tuple whose last entry is the relation."
function written_list(x::Expr)::String
    findall(is_relation, x.args) == [length(x.args)] || refuse(x, "is not of the form `a, b > 0`; give several statements as a vector")
    return join([map(written, x.args[1:(end - 1)]); statement(x.args[end])], ", ")
end

"One statement or a collection of them. `&&` parts two."
statements(x::Union{AbstractArray,Tuple})::Vector{String} = String[text for each in x for text in statements(each)]
statements(x::Any)::Vector{String} = Meta.isexpr(x, :&&) ? statements(x.args) : [statement(x)]

"The value or the expression, with the binary value in place of each float."
exactly(x::Any) = x isa AbstractFloat && isfinite(x) ? Rational{BigInt}(x) : x
exactly(x::Expr)::Expr = Expr(x.head, map(exactly, x.args)...)
