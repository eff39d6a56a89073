!> The nearest fraction, comparison, and precision on demand.
module ratrec_values
  use, intrinsic :: iso_c_binding, only: c_funloc, c_null_ptr, c_ptr, c_size_t
  use, intrinsic :: iso_fortran_env, only: int64
  use ratrec_c, only: c_compare, c_interval_free, c_known_free, c_nearest, c_number_free, c_options_attach, c_refine, &
    RR_PART_FRACTION
  use ratrec_callbacks, only: on_compute, rr_compute
  use ratrec_handles, only: make_interval, make_known, make_number, number_text, rr_text
  use ratrec_sessions, only: begin, checking, context_of, release, rr_options, session
  use ratrec_status, only: failed, message_of, note, outcome, report
  implicit none
  private
  public :: rr_compare, rr_nearest, rr_refine

contains

  !> The closest fraction to the exact value of x, as "22/7". There always is one, so it proves nothing.
  subroutine rr_nearest(x, max_den, nearest_fraction, stat, errmsg)
    class(*), intent(in) :: x, max_den
    character(:), allocatable, intent(out) :: nearest_fraction
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(outcome) :: verdict
    type(c_ptr) :: value, bound, found

    found = c_null_ptr
    call make_number(x, value, verdict)
    call make_number(max_den, bound, verdict)
    if (.not. failed(verdict)) call note(verdict, c_nearest(value, bound, c_null_ptr, found, verdict%why))
    call number_text(found, RR_PART_FRACTION, nearest_fraction, verdict)
    call c_number_free(value)
    call c_number_free(bound)
    call c_number_free(found)
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine rr_nearest

  !> Proves a < b, a = b or a > b, as -1, 0 or 1. error and max_den apply to both.
  subroutine rr_compare(a, b, order, error, max_den, stat, errmsg)
    class(*), intent(in) :: a, b
    integer, intent(out) :: order
    class(*), intent(in), optional :: error, max_den
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(outcome) :: verdict
    type(c_ptr) :: left, right, bound
    integer(int64) :: bits

    order = 0
    call make_interval(a, error, left, verdict)
    call make_interval(b, error, right, verdict)
    call make_number(max_den, bound, verdict)
    if (.not. failed(verdict)) call note(verdict, c_compare(left, bound, right, bound, order, bits, verdict%why))
    call c_interval_free(left)
    call c_interval_free(right)
    call c_number_free(bound)
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine rr_compare

  !> Recovers size(num) values as num / den, asking compute for as many bits as it takes. Without
  !> max_den the best stat is RR_LIKELY. The options may hold a check.
  subroutine rr_refine(compute, num, den, max_den, options, stat, errmsg)
    procedure(rr_compute) :: compute
    type(rr_text), intent(out) :: num(:)
    character(:), allocatable, intent(out) :: den
    class(*), intent(in), optional :: max_den
    type(rr_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(:), allocatable, intent(out), optional :: errmsg
    type(outcome) :: verdict
    type(session), target :: job
    type(c_ptr) :: numbers(size(num)), known, context, common, outer
    integer :: i

    call begin(job, options)
    verdict = job%verdict
    job%caller%compute => compute
    context = context_of(job)
    call make_known(max_den, known, verdict)
    outer = c_options_attach(job%options)
    call note(verdict, c_refine(size(num, kind=c_size_t), c_funloc(on_compute), checking(job), context, known, 0_int64, &
      numbers, common, verdict%why))
    outer = c_options_attach(outer)
    do i = 1, size(num)
      call number_text(numbers(i), RR_PART_FRACTION, num(i)%text, verdict)
      call c_number_free(numbers(i))
    end do
    call number_text(common, RR_PART_FRACTION, den, verdict)
    call c_number_free(common)
    call c_known_free(known)
    call release(job)
    call report(verdict, stat)
    if (present(errmsg)) errmsg = message_of(verdict)
  end subroutine rr_refine
end module ratrec_values
