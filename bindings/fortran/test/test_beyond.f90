!> The caller's side of the callbacks below.
module callbacks
  use, intrinsic :: iso_fortran_env, only: int64, real64
  use ratrec, only: rr_text
  implicit none
  private
  public :: give_up, is_137_over_169, one_seventh, root_of_two

contains

  subroutine one_seventh(bits, values)
    integer(int64), intent(in) :: bits
    type(rr_text), intent(out) :: values(:)

    values(1)%text = "0."//repeat("142857", bits/18 + 1)
  end subroutine one_seventh

  subroutine root_of_two(bits, values)
    integer(int64), intent(in) :: bits
    type(rr_text), intent(out) :: values(:)

    if (bits > 0) values(1)%text = "1.41421356237309504880168872420969807857"
  end subroutine root_of_two

  logical function is_137_over_169(num, den)
    type(rr_text), intent(in) :: num(:)
    character(*), intent(in) :: den

    is_137_over_169 = num(1)%text == "137" .and. den == "169"
  end function is_137_over_169

  logical function give_up(done)
    real(real64), intent(in) :: done

    give_up = done < 0
  end function give_up
end module callbacks

!> Guesses, closed forms, polynomials and matrices, in Fortran's own arrays.
program test_beyond
  use, intrinsic :: iso_fortran_env, only: int64, real32, real64
  use callbacks, only: give_up, is_137_over_169, one_seventh, root_of_two
  use ratrec, only: RR_AMBIGUOUS, RR_CALLBACK, rr_compare, rr_det, rr_evidence, rr_examine, rr_finding, RR_FORM_PRINTED_F64, &
    rr_guess, rr_identify, RR_INVALID, rr_inverse, RR_LIKELY, rr_matrix, rr_minpoly, rr_nearest, RR_NO_FRACTION, rr_nullspace, &
    RR_OK, rr_on_demand, rr_options, rr_rank, rr_refine, rr_relations, rr_search_digits, rr_solutions, rr_solve_rows, rr_text
  use ratrec_handles, only: wide
  implicit none

  real(real64), parameter :: pi = 4*atan(1.0_real64)
  type(rr_finding) :: one, row(2), square(3, 3), cube(2, 2, 2), parts(1, 2)
  type(rr_finding), allocatable :: found(:)
  type(rr_text), allocatable :: table(:, :)
  type(rr_text) :: num(1)
  type(rr_evidence) :: evidence
  type(rr_options) :: options
  type(rr_on_demand) :: source
  character(:), allocatable :: text, message
  integer(int64) :: needed
  integer :: stat, i, whole
  logical :: has_failed = .false.

  call rr_guess(0.1_real64 + 0.2_real64, one)
  call check(one%num == 3 .and. one%den == 10 .and. one%log10_chance < -6, "one value")
  call rr_guess(reshape([(i/7.0_real32, i=1, 8)], [2, 2, 2]), cube)
  call check(cube(2, 1, 2)%text == "6/7", "singles of rank 3")
  call rr_guess([1, 2]/7.0_wide, row)
  call check(row(2)%text == "2/7", "the widest kind")
  call rr_guess([cmplx(0.25, 1/3.0_real64, real64)], parts)
  call check(parts(1, 2)%text == "1/3", "complex")
  call rr_guess(0.3333_real64, one, stat=stat, errmsg=message)
  call check(stat == RR_AMBIGUOUS .and. one%details(2)%text == "3333/10000" .and. index(message, "element 1") > 0, "runners-up")
  call check(one%den == 0 .and. one%text == "" .and. one%source == "" .and. one%candidate == "1/3", "no candidate as the answer")
  call rr_guess([0.5_real64], row, stat=stat)
  call check(stat == RR_INVALID, "shapes that differ")
  call rr_guess([3, 4]/sqrt(7.0_real64), row, rr_options(up_to_scale=.true.))
  call check(all(row%num == [3, 4]), "up to scale")
  options%check => is_137_over_169
  call rr_guess(["0.81065"], row(:1), options)
  call check(row(1)%checked .and. row(1)%den == 169, "a check")

  call rr_identify([sqrt(15.0_real64)/5, log(pi)/3], row, ["log(pi)"])
  call check(row(1)%text == "sqrt(15)/5" .and. row(2)%text == "log(pi)/3" .and. index(row(1)%source, "sqrt") > 0, "forms")
  source%compute => root_of_two
  call rr_identify(source, row(:1))
  call check(row(1)%text == "sqrt(2)", "a form on demand")
  call rr_minpoly([source], found, 4, 100, stat=stat)
  call check(stat == RR_OK .and. all(found%num == [-2, 0, 1]) .and. size(found(1)%details) == 3, "a proved polynomial")
  call rr_minpoly([cmplx(-0.5, sqrt(0.75_real64), real64)], found, stat=stat)
  call check(stat == RR_LIKELY .and. all(found%num == 1), "a likely polynomial")
  call rr_relations([pi, atan(0.2_real64), atan(1/239.0_real64)], found)
  call check(all(found%num == [1, -16, 4]), "Machin's formula")
  call rr_relations(["0.693147180559945309", "2.079441541679835928"], found)
  call check(all(found%num == [3, -1]), "a list of texts")
  call rr_solve_rows(rr_matrix(2, 2, [1, 2], [1, 2], ["0.1", "1/3"]), rr_matrix(reshape([1, 1], [2, 1])), [2], table)
  call check(table(1, 1)%text == "3", "a sparse matrix of texts")
  call rr_search_digits(5, 1000, needed)
  call check(needed == 26, "the digits needed")

  call rr_guess(reshape([(i/10.0_real64, i=1, 9)], [3, 3]), square)
  call rr_rank(rr_matrix(square), whole)
  call check(whole == 2, "the rank as meant")
  call rr_nullspace(rr_matrix(square), table)
  call check(all(shape(table) == [3, 1]) .and. index(table(2, 1)%text, "2") > 0, "the null space")
  call rr_nullspace(rr_matrix(reshape([2, 0, 1, 3], [2, 2])), table)
  call check(all(shape(table) == [2, 0]), "an empty null space")
  call rr_solutions(rr_matrix(reshape([1, 2, 3], [1, 3])), rr_matrix(reshape([6], [1, 1])), table)
  call check(all(shape(table) == [3, 3]) .and. table(1, 1)%text == "6" .and. table(2, 1)%text == "0", "solutions by columns")
  call rr_det(rr_matrix(reshape(["0.5", "1/3", "2  ", "3  "], [2, 2])), text)
  call check(text == "5/6", "a determinant of text")
  call rr_inverse(rr_matrix(reshape([2, 0, 1, 3], [2, 2])), table, rr_options(threads=2))
  call check(table(1, 2)%text == "-1/6" .and. table(2, 1)%text == "0", "the inverse")
  call rr_solutions(rr_matrix(reshape([1, 2, 2, 4], [2, 2])), rr_matrix(reshape([1, 3], [2, 1])), table, stat=stat)
  call check(stat == RR_NO_FRACTION .and. all(shape(table) == [2, 1]), "no solution")
  call rr_solve_rows(rr_matrix(2, 2, [1, 2], [2, 1], [0.5, 4.0]), rr_matrix(2, 1, [2], [1], [1]), [1], table)
  call check(table(1, 1)%text == "1/4", "a row of a sparse solve")
  options%progress => give_up
  call rr_inverse(rr_matrix(reshape([2], [1, 1])), table, options, stat)
  call check(stat == RR_CALLBACK, "cancelling")

  call rr_refine(one_seventh, num, text)
  call check(num(1)%text == "1" .and. text == "7", "precision on demand")
  call rr_nearest(pi, 10, text)
  call rr_compare("0.3333", "1/3", whole, max_den=99)
  call check(text == "22/7" .and. whole == 0, "nearest and compare")
  call rr_examine("0.10000000000000001", evidence, max_den=99, stat=stat, errmsg=message)
  call check(stat == RR_NO_FRACTION .and. index(message, "printed double") > 0, "advice")
  call rr_examine("0.10000000000000001", evidence, max_den=99, form=RR_FORM_PRINTED_F64)
  call check(evidence%den == "10", "printed text")
  call rr_examine(0.1_real64 + 0.2_real64, evidence)
  call check(evidence%num == "3" .and. evidence%den == "10", "with no bound and no error, a guess")
  call rr_examine(" 0.3333", evidence, stat=stat)
  call check(stat == RR_AMBIGUOUS .and. evidence%den == "3" .and. evidence%second == "3333/10000", "its rival")
  call proofs()
  call floats_as_meant()
  call programs()
  call algebra()
  if (has_failed) error stop 1

contains

  subroutine proofs()
    use ratrec, only: rr_point, rr_proof, rr_prove, rr_root, rr_semidefinite, RR_UNDECIDED
    type(rr_proof) :: proof
    type(rr_point) :: point
    type(rr_options) :: stated
    type(rr_finding) :: near(1)
    type(rr_text), allocatable :: exact(:)
    real(real64) :: distance

    stated%error = [0.0_real64]
    call rr_guess([1.0_real64/3 + 1e-13_real64], near, stated, stat)
    call check(stat == RR_AMBIGUOUS .and. len(near(1)%reason) > 0, "a stated error")
    call rr_prove("x^3 + 2 >= 3*x", proof, ["x >= 0"])
    call check(proof%holds .and. size(proof%squares) > 0 .and. index(proof%text, "**2") > 0, "a proof")
    call check(size(proof%steps) == 1 .and. size(proof%multiples) == 1, "its one step")
    call check(all([(all(proof%squares(i)%indices == 1), i=1, size(proof%squares))]), "indices from 1")
    call rr_prove("x*y = y", proof, ["y > 0", "x = 1"])
    call check(proof%multiples(1)%text == "0" .and. proof%multiples(2)%text == "y", "a multiple of an equation")
    call rr_prove("abs(x) + 1/y^2 > x", proof)
    call check(proof%holds .and. size(proof%steps) > 1 .and. size(proof%conditions) == 1, "a proof in steps")
    call check(len(proof%steps(1)%text("claim")) > 0 .and. proof%steps(2)%has("squares"), "the parts of a step")
    call rr_prove("x^2 > 0"//achar(0), proof, stat=stat)
    call check(stat < 0 .and. .not. proof%holds .and. proof%text == "", "a NUL")
    call rr_prove("x^2 > 0", proof)
    call check(.not. proof%holds .and. proof%counterexample(1)%text == "0", "a counterexample")
    call rr_root(["x^2 = 2"], ["x"], [-1.4_real64], point, forms=.true.)
    call check(point%coordinates(1)%form == "-sqrt(2)" .and. point%polynomial(1)%text == "-2", "a root")
    call check(abs(point%coordinates(1)%value + sqrt(2.0_real64)) < 1e-15_real64, "its value")
    call rr_root(["x = 1", "x = 2"], ["x"], [1.0_real64], point, stat=stat, errmsg=message)
    call check(stat == RR_UNDECIDED .and. index(message, "solution") > 0, "no root")
    call rr_semidefinite(rr_matrix(reshape([1, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 1], [3, 4])), rr_matrix(reshape([1, 4, 4], [3, 1])), &
      [2], [1.0_real64, 2.0000001_real64, 2.0000001_real64, 4.0_real64], exact)
    call check(exact(2)%text == "2" .and. exact(4)%text == "4", "a feasible point")
    call rr_semidefinite(rr_matrix(reshape([1], [1, 1])), rr_matrix(reshape([0], [1, 1])), [1], [1e-300_real64], exact, distance)
    call check(abs(distance/1e-300_real64 - 1) < 1e-15_real64, "a distance whose denominator is past the doubles")
  end subroutine proofs

  subroutine floats_as_meant()
    call rr_rank(rr_matrix(reshape([0.1_real64, 0.3_real64, 0.7_real64, 2.1_real64], [2, 2])), whole)
    call check(whole == 1, "doubles as meant")
    call rr_det(rr_matrix(reshape([0.1_real32], [1, 1])), text)
    call check(text == "1/10", "singles as meant")
    call rr_det(rr_matrix(1, 1, [1], [1], [1/3.0_wide]), text)
    call check(text == "1/3", "the widest kind as meant")
    call rr_det(rr_matrix(reshape([0.1_real32], [1, 1]), bits=.true.), text)
    call check(text == "13421773/134217728", "bits")
    call rr_det(rr_matrix(reshape([0.1_wide], [1, 1]), bits=.true.), text)
    call check(len(text) > 35, "the bits of the widest kind")
    call rr_det(rr_matrix(reshape([pi], [1, 1])), text, stat=stat, errmsg=message)
    call check(stat == RR_INVALID .and. text == "" .and. index(message, "bits") > 0, "a computed double")
  end subroutine floats_as_meant

  subroutine algebra()
    use ratrec, only: rr_answer, rr_charpoly, rr_eigen, rr_factor, rr_recover_factors, rr_resultant
    type(rr_text), allocatable :: factors(:)
    type(rr_answer) :: answer, golden
    type(rr_matrix) :: fibonacci

    fibonacci = rr_matrix(reshape([1, 1, 1, 0], [2, 2]))
    call rr_charpoly(fibonacci, answer)
    call check(all(nint(answer%doubles()) == [-1, -1, 1]) .and. answer%text(at=3) == "1", "the characteristic polynomial")
    call rr_eigen(fibonacci, answer)
    call check(answer%count() == 2 .and. .not. answer%has("2/vectors") .and. answer%has("2/form"), "eigenvalues")
    call rr_eigen(fibonacci, answer, vectors=.true.)
    golden = answer%part(at=2)
    call check(all(abs(golden%doubles("value") - [(1 + sqrt(5.0_real64))/2, 0.0_real64]) < 1e-15_real64), "the golden ratio")
    call check(golden%text("multiplicity") == "1" .and. size(golden%texts("polynomial/disc")) == 3, "its parts")
    call check(abs(sum(golden%doubles("vectors/1/1/value"))/sum(golden%doubles("vectors/1/2/value")) - &
      sum(golden%doubles("value"))) < 1e-15_real64, "its vector")
    call check(answer%text("3/form") == "" .and. answer%count("99999999999") == 0, "paths that lead nowhere")
    call rr_eigen(rr_matrix(reshape([1, 2], [1, 2])), answer, stat=stat)
    call check(stat == RR_INVALID .and. answer%count() == 0, "no square matrix")
    call rr_factor("2*(x - y)^2", answer)
    call check(answer%text("constant") == "2" .and. answer%text("factors/1/factor") == "x - y", "factors")
    call check(answer%text("factors/1/multiplicity") == "2" .and. answer%name("factors/1/1") == "factor", "a multiplicity")
    call rr_recover_factors("x^2 - 2", ["x - 1.414", "x + 1.414"], factors, text)
    call check(size(factors) == 1 .and. factors(1)%text == "x^2 - 2", "factors that are exact only together")
    call rr_resultant("t^2 - 2", "x - t", "t", text)
    call check(text == "x**2 - 2", "a resultant")
    call rr_det(rr_matrix(reshape(["x  ", "0.5", "2  ", "x  "], [2, 2])), text)
    call check(text == "x**2 - 1", "a determinant of polynomials")
    call rr_det(rr_matrix(2, 2, [1, 2, 2], [1, 2, 2], ["x", "y", "y"]), text)
    call check(text == "2*x*y", "a sparse determinant of polynomials")
  end subroutine algebra

  subroutine programs()
    use, intrinsic :: ieee_arithmetic, only: ieee_negative_inf, ieee_value
    use ratrec, only: rr_answer, rr_optimum
    type(rr_answer) :: best
    type(rr_matrix) :: a

    a = rr_matrix(2, 2, [1, 1, 2, 2], [1, 2, 1, 2], [0.1, 0.2, 3.0, 1.0])
    call rr_optimum([-1, -1], a, best, row_upper=[0.4, 6.0])
    call check(best%text("kind") == "optimal" .and. best%text("x", 2) == "6/5" .and. best%text("value") == "-14/5", "an optimum")
    call rr_optimum([-1, -1], a, best, row_upper=["2/5", "6  "], start=[1.6, 1.2], duals=[-4.0, -0.2], basis=[1, 2])
    call check(best%text("duals", 1) == "-4" .and. best%text("duals", 2) == "-1/5", "from a start")
    call rr_optimum([1, 1], a, best, row_lower=[9], upper=[1])
    call check(best%text("kind") == "infeasible", "an infeasible program")
    call rr_optimum([1, 1], a, best, lower=[0.0_real64, ieee_value(pi, ieee_negative_inf)])
    call check(best%text("kind") == "unbounded" .and. size(best%doubles("ray")) == 2, "an unbounded program")
    call rr_optimum([1, 1], a, best, upper=[.true.], stat=stat)
    call check(stat == RR_INVALID .and. best%text("kind") == "", "a bound that cannot be read is not dropped")
  end subroutine programs

  subroutine check(holds, what)
    logical, intent(in) :: holds
    character(*), intent(in) :: what

    if (holds) return
    print "(2a)", "failed: ", what
    has_failed = .true.
  end subroutine check
end program test_beyond
