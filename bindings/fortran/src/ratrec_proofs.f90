!> Proofs from the caller's own equations. Exact values come as text that SymPy reads.
module ratrec_proofs
  use, intrinsic :: iso_c_binding, only: c_double, c_int32_t, c_ptr, c_size_t
  use, intrinsic :: iso_fortran_env, only: real64
  use ratrec_answers, only: extras
  use ratrec_c, only: c_prove, c_root, c_semidefinite
  use ratrec_handles, only: make_string, make_strings, rr_text, strings
  use ratrec_matrices, only: make_matrix, rr_matrix
  use ratrec_sessions, only: begin, conclude, rr_options, session
  use ratrec_status, only: message_of, refuse, report, RR_OK
  use ratrec_trees, only: rr_answer
  implicit none
  private
  public :: rr_prove, rr_root, rr_semidefinite

  !> weight * base**2, times the assumptions with these indices.
  type, public :: rr_square
    character(:), allocatable :: weight, base
    integer, allocatable :: indices(:)
  end type rr_square

  !> That a claim holds, or that it does not; see rr_prove in ratrec.h.
  type, public :: rr_proof
    logical :: holds = .false.
    !> The argument or the counterexample.
    character(:), allocatable :: text
    !> Each has its "claim", "assuming", "text", "multiplier", "squares" and "multiples".
    type(rr_answer), allocatable :: steps(:)
    !> What the claim needs to be defined.
    type(rr_text), allocatable :: conditions(:)
    !> A counterexample has a value for each unknown.
    type(rr_text), allocatable :: unknowns(:), counterexample(:)
    !> Only a proof of one step has these three itself. multiples has a factor for each assumption.
    character(:), allocatable :: multiplier
    type(rr_text), allocatable :: multiples(:)
    type(rr_square), allocatable :: squares(:)
  end type rr_proof

  !> The sum of coefficients(k) * theta**(k - 1).
  type, public :: rr_coordinate
    type(rr_text), allocatable :: coefficients(:)
    complex(real64) :: value = 0
    !> Only on request: its own polynomial, and its closed form or nothing.
    type(rr_text), allocatable :: polynomial(:)
    character(:), allocatable :: form
  end type rr_coordinate

  !> An exact solution; see rr_root in ratrec.h.
  type, public :: rr_point
    !> That of theta, and the real part, the imaginary part and the radius of a disc around it.
    type(rr_text), allocatable :: polynomial(:), disc(:)
    type(rr_coordinate), allocatable :: coordinates(:)
    real(real64) :: distance = 0
    !> The point as a person would write it.
    character(:), allocatable :: text
  end type rr_point

  interface rr_root
    module procedure real_root, complex_root
  end interface rr_root

contains

  !> Proves or refutes a statement about real unknowns.
  subroutine rr_prove(claim, proof, assuming, options, stat, errmsg)
    character(*), intent(in) :: claim
    type(rr_proof), intent(out) :: proof
    character(*), intent(in), optional :: assuming(:)
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(session), target :: job
    type(rr_answer) :: answer
    type(strings), target :: assumptions
    character(:), allocatable :: string
    integer(c_int32_t) :: status
    integer :: i

    call begin(job, options)
    call make_string(claim, string, job%verdict)
    call make_strings(assuming, assumptions, job%verdict)
    status = c_prove(string, assumptions%count, assumptions%pointers, job%options, job%answer, job%verdict%why)
    call conclude(job, status, answer)
    proof%holds = answer%text("holds") == "1"
    proof%text = answer%text("text")
    proof%conditions = answer%texts("conditions")
    proof%unknowns = answer%texts("unknowns")
    proof%counterexample = answer%texts("counterexample")
    allocate (proof%steps(answer%count("steps")))
    do i = 1, size(proof%steps)
      proof%steps(i) = answer%part("steps", i)
    end do
    call copy_identity(answer, max(int(assumptions%count), answer%count("steps/1/assuming")), proof)
    call report(job%verdict, stat)
    if (present(errmsg)) errmsg = message_of(job%verdict)
  end subroutine rr_prove

  subroutine copy_identity(answer, assumptions, proof)
    type(rr_answer), intent(in) :: answer
    integer, intent(in) :: assumptions
    type(rr_proof), intent(inout) :: proof
    type(rr_answer) :: term
    integer :: i, equation

    proof%multiplier = answer%text("multiplier")
    allocate (proof%squares(answer%count("squares")))
    do i = 1, size(proof%squares)
      term = answer%part("squares", i)
      proof%squares(i)%weight = term%text("weight")
      proof%squares(i)%base = term%text("base")
      proof%squares(i)%indices = nint(term%doubles("indices"))
    end do
    allocate (proof%multiples(assumptions))
    do i = 1, assumptions
      proof%multiples(i)%text = "0"
    end do
    do i = 1, answer%count("multiples")
      term = answer%part("multiples", i)
      equation = nint(sum(term%doubles("index")))
      proof%multiples(equation)%text = term%text("factor")
    end do
  end subroutine copy_identity

  !> An exact point with a x = b, from a solver's x: symmetric blocks of these sizes, and then free unknowns.
  subroutine rr_semidefinite(a, b, sizes, x, exact, distance, options, stat, errmsg)
    type(rr_matrix), intent(in) :: a, b
    integer, intent(in) :: sizes(:)
    real(real64), intent(in) :: x(:)
    type(rr_text), allocatable, intent(out) :: exact(:)
    real(real64), intent(out), optional :: distance
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(session), target :: job
    type(rr_answer) :: answer, block
    type(c_ptr) :: left, right
    integer(c_int32_t) :: status
    integer :: i, done

    call begin(job, options)
    call make_matrix(job, a, left)
    call make_matrix(job, b, right)
    status = c_semidefinite(left, right, size(sizes, kind=c_size_t), int(sizes, c_size_t), size(x, kind=c_size_t), x, &
      job%options, job%answer, job%verdict%why)
    call conclude(job, status, answer)
    allocate (exact(merge(size(x), 0, job%verdict%status == RR_OK)))
    done = 0
    do i = 1, answer%count("blocks")
      block = answer%part("blocks", i)
      exact(done + 1:done + sizes(i)**2) = block%texts()
      done = done + sizes(i)**2
    end do
    exact(done + 1:) = answer%texts("free")
    if (present(distance)) distance = sum(answer%doubles("distance"))
    call report(job%verdict, stat)
    if (present(errmsg)) errmsg = message_of(job%verdict)
  end subroutine rr_semidefinite

  !> The exact solution that the start approximates. With forms, each coordinate gets its polynomial and its form.
  subroutine complex_root(equations, names, start, point, forms, options, stat, errmsg)
    character(*), intent(in) :: equations(:), names(:)
    complex(real64), intent(in) :: start(:)
    type(rr_point), intent(out) :: point
    logical, intent(in), optional :: forms
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(session), target :: job
    type(rr_answer) :: answer
    type(strings), target :: texts, unknowns
    type(extras) :: wanted
    integer(c_int32_t) :: status
    integer :: i

    call begin(job, options)
    if (size(names) /= size(start)) call refuse(job%verdict, "names and start differ in size")
    call make_strings(equations, texts, job%verdict)
    call make_strings(names, unknowns, job%verdict)
    status = c_root(texts%count, texts%pointers, min(unknowns%count, size(start, kind=c_size_t)), unknowns%pointers, &
      real(start, c_double), aimag(start), job%options, job%answer, job%verdict%why)
    if (present(forms)) wanted%forms = forms
    call conclude(job, status, answer, wanted)
    point%text = answer%text("text")
    point%polynomial = answer%texts("polynomial")
    point%disc = answer%texts("polynomial/disc")
    point%distance = sum(answer%doubles("distance"))
    allocate (point%coordinates(answer%count("coordinates")))
    do i = 1, size(point%coordinates)
      call copy_coordinate(answer%part("coordinates", i), point%coordinates(i))
    end do
    call report(job%verdict, stat)
    if (present(errmsg)) errmsg = message_of(job%verdict)
  end subroutine complex_root

  subroutine copy_coordinate(number, coordinate)
    type(rr_answer), intent(in) :: number
    type(rr_coordinate), intent(out) :: coordinate

    coordinate%coefficients = number%texts()
    coordinate%polynomial = number%texts("polynomial")
    coordinate%form = number%text("form")
    associate (parts => number%doubles("value"))
      if (size(parts) == 2) coordinate%value = cmplx(parts(1), parts(2), real64)
    end associate
  end subroutine copy_coordinate

  subroutine real_root(equations, names, start, point, forms, options, stat, errmsg)
    character(*), intent(in) :: equations(:), names(:)
    real(real64), intent(in) :: start(:)
    type(rr_point), intent(out) :: point
    logical, intent(in), optional :: forms
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    ! gfortran loses the length of an optional message that is passed on.
    character(:), allocatable :: message

    call complex_root(equations, names, cmplx(start, kind=real64), point, forms, options, stat, message)
    if (present(errmsg)) errmsg = message
  end subroutine real_root
end module ratrec_proofs
