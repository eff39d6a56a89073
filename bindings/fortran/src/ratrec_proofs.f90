!> Proofs from the caller's own equations. Exact values come as text that SymPy reads.
module ratrec_proofs
  use, intrinsic :: iso_c_binding, only: c_double, c_int32_t, c_null_char, c_ptr, c_size_t
  use, intrinsic :: iso_fortran_env, only: real64
  use ratrec_answers, only: answer_reals, answer_texts, count_parts, field, part, part_text, parts_texts
  use ratrec_c, only: c_answer_details, c_answer_free, c_matrix_free, c_options_free, c_prove, c_root, c_semidefinite
  use ratrec_handles, only: make_strings, strings
  use ratrec_matrices, only: make_matrix, rr_matrix
  use ratrec_sessions, only: begin, rr_options, session
  use ratrec_status, only: message_of, note, note_failure, outcome, refuse, report, RR_OK, RR_UNDECIDED
  use ratrec_texts, only: rr_text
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
    !> The identity or the counterexample.
    character(:), allocatable :: text, multiplier
    !> A counterexample has a value for each unknown, and multiples a factor for each assumption.
    type(rr_text), allocatable :: unknowns(:), counterexample(:), multiples(:)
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
  end type rr_point

  interface rr_root
    module procedure real_root, complex_root
  end interface rr_root

contains

  !> Takes in the call's status, with its reason if it is undecided.
  subroutine note_answer(verdict, status, answer)
    type(outcome), intent(inout) :: verdict
    integer(c_int32_t), intent(in) :: status
    type(c_ptr), intent(in) :: answer
    character(:), allocatable :: reason

    call note(verdict, status)
    call part_text(field(answer, "reason"), reason, verdict)
    if (verdict%status == RR_UNDECIDED) verdict%message = reason
  end subroutine note_answer

  !> Proves or refutes a polynomial statement about real unknowns.
  subroutine rr_prove(claim, proof, assuming, options, stat, errmsg)
    character(*), intent(in) :: claim
    type(rr_proof), intent(out) :: proof
    character(*), intent(in), optional :: assuming(:)
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(strings), target :: texts
    type(session), target :: own
    type(outcome) :: verdict
    type(c_ptr) :: answer, each
    character(:), allocatable :: flag
    real(real64), allocatable :: places(:)
    integer(c_int32_t) :: status
    integer :: i

    if (index(claim, c_null_char) > 0) call refuse(verdict, "a NUL in a text")
    call make_strings(assuming, texts, verdict)
    call begin(own, options, verdict)
    status = c_prove(claim//c_null_char, size(texts%pointers, kind=c_size_t), texts%pointers, own%handle, answer, verdict%why)
    call note_answer(verdict, status, answer)
    call part_text(field(answer, "holds"), flag, verdict)
    proof%holds = flag == "1" .and. verdict%status == RR_OK
    call part_text(field(answer, "text"), proof%text, verdict)
    call part_text(field(answer, "multiplier"), proof%multiplier, verdict)
    call parts_texts(field(answer, "unknowns"), proof%unknowns, verdict)
    call parts_texts(field(answer, "counterexample"), proof%counterexample, verdict)
    allocate (proof%squares(count_parts(field(answer, "squares"))), proof%multiples(size(texts%pointers)))
    do i = 1, size(proof%squares)
      each = part(field(answer, "squares"), i)
      call part_text(field(each, "weight"), proof%squares(i)%weight, verdict)
      call part_text(field(each, "base"), proof%squares(i)%base, verdict)
      call answer_reals(field(each, "indices"), places, verdict)
      proof%squares(i)%indices = nint(places) + 1
    end do
    proof%multiples = rr_text("0")
    do i = 1, count_parts(field(answer, "multiples"))
      each = part(field(answer, "multiples"), i)
      call answer_reals(field(each, "index"), places, verdict)
      call part_text(field(each, "factor"), proof%multiples(nint(places(1)) + 1)%text, verdict)
    end do
    call c_answer_free(answer)
    call c_options_free(own%handle)
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine rr_prove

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
    type(session), target :: own
    type(outcome) :: verdict
    type(c_ptr) :: left, right, answer, each
    type(rr_text), allocatable :: texts(:)
    real(real64), allocatable :: measure(:)
    integer(c_int32_t) :: status
    integer :: i, done

    call begin(own, options, verdict)
    call make_matrix(a, left, verdict)
    call make_matrix(b, right, verdict)
    status = c_semidefinite(left, right, size(sizes, kind=c_size_t), int(sizes, c_size_t), size(x, kind=c_size_t), x, &
      own%handle, answer, verdict%why)
    call note_answer(verdict, status, answer)
    allocate (exact(merge(size(x), 0, status == RR_OK)))
    done = 0
    do i = 1, size(sizes) + 1
      each = part(field(answer, "blocks"), i)
      if (i > size(sizes)) each = field(answer, "free")
      call answer_texts(each, texts, verdict)
      exact(done + 1:done + size(texts)) = texts
      done = done + size(texts)
    end do
    call answer_reals(field(answer, "distance"), measure, verdict)
    if (present(distance)) distance = sum(measure)
    call c_answer_free(answer)
    call c_matrix_free(left)
    call c_matrix_free(right)
    call c_options_free(own%handle)
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine rr_semidefinite

  subroutine take_coordinate(answer, wants_forms, coordinate, verdict)
    type(c_ptr), intent(in) :: answer
    logical, intent(in) :: wants_forms
    type(rr_coordinate), intent(out) :: coordinate
    type(outcome), intent(inout) :: verdict
    real(real64), allocatable :: parts(:)
    type(c_ptr) :: details

    call answer_texts(answer, coordinate%coefficients, verdict)
    call answer_reals(field(answer, "value"), parts, verdict)
    coordinate%value = cmplx(parts(1), parts(2), real64)
    if (.not. wants_forms) return
    call note_failure(verdict, c_answer_details(answer, 0_c_size_t, details, verdict%why))
    call answer_texts(field(details, "polynomial"), coordinate%polynomial, verdict)
    call part_text(field(details, "form"), coordinate%form, verdict)
    call c_answer_free(details)
  end subroutine take_coordinate

  !> The exact solution to which Newton's method leads from the start. With forms, each coordinate gets its own.
  subroutine complex_root(equations, names, start, point, forms, options, stat, errmsg)
    character(*), intent(in) :: equations(:), names(:)
    complex(real64), intent(in) :: start(:)
    type(rr_point), intent(out) :: point
    logical, intent(in), optional :: forms
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(strings), target :: texts, unknowns
    type(session), target :: own
    type(outcome) :: verdict
    type(c_ptr) :: answer, details
    real(real64), allocatable :: measure(:)
    integer(c_int32_t) :: status
    logical :: wants_forms
    integer :: i

    wants_forms = .false.
    if (present(forms)) wants_forms = forms
    if (size(names) /= size(start)) call refuse(verdict, "names and start differ in size")
    call make_strings(equations, texts, verdict)
    call make_strings(names, unknowns, verdict)
    call begin(own, options, verdict)
    status = c_root(size(equations, kind=c_size_t), texts%pointers, int(min(size(names), size(start)), c_size_t), &
      unknowns%pointers, real(start, c_double), aimag(start), own%handle, answer, verdict%why)
    call note_answer(verdict, status, answer)
    call answer_texts(field(answer, "polynomial"), point%polynomial, verdict)
    allocate (point%coordinates(count_parts(field(answer, "coordinates"))))
    do i = 1, size(point%coordinates)
      call take_coordinate(part(field(answer, "coordinates"), i), wants_forms, point%coordinates(i), verdict)
    end do
    if (status == RR_OK) then
      call note_failure(verdict, c_answer_details(field(answer, "polynomial"), 0_c_size_t, details, verdict%why))
      call answer_texts(details, point%disc, verdict)
      call c_answer_free(details)
    end if
    call answer_reals(field(answer, "distance"), measure, verdict)
    point%distance = sum(measure)
    call c_answer_free(answer)
    call c_options_free(own%handle)
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine complex_root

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
