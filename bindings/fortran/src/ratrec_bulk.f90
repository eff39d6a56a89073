!> Whole results into the library.
module ratrec_bulk
  use, intrinsic :: iso_c_binding, only: c_double, c_funloc, c_loc, c_null_ptr, c_ptr, c_size_t
  use, intrinsic :: iso_fortran_env, only: int32, int64, real32, real64
  use ratrec_c, only: c_interval_free, c_values_add_floats, c_values_add_i64, c_values_add_interval, c_values_add_text, &
    c_values_free, c_values_new, c_values_on_demand
  use ratrec_handles, only: make_interval
  use ratrec_sessions, only: on_compute, rr_on_demand, session
  use ratrec_status, only: failed, note, outcome
  use ratrec_texts, only: rr_text
  implicit none
  private
  public :: make_values

contains

  subroutine add_text(values, text, verdict)
    type(c_ptr), intent(in) :: values
    character(*), intent(in) :: text
    type(outcome), intent(inout) :: verdict

    call note(verdict, c_values_add_text(values, 1_c_size_t, trim(adjustl(text)), len_trim(adjustl(text), c_size_t), verdict%why))
  end subroutine add_text

  !> gfortran indexes polymorphic text wrongly, so such an array is only passed on whole.
  subroutine add_texts(values, texts, verdict)
    type(c_ptr), intent(in) :: values
    character(*), intent(in) :: texts(:)
    type(outcome), intent(inout) :: verdict
    integer :: i

    do i = 1, size(texts)
      call add_text(values, texts(i), verdict)
    end do
  end subroutine add_texts

  !> Complex values come as all real parts and then all imaginary ones. Null after any failure.
  subroutine make_values(x, own, values, verdict)
    class(*), intent(in) :: x(:)
    type(session), intent(inout), target :: own
    type(c_ptr), intent(out) :: values
    type(outcome), intent(inout) :: verdict
    type(c_ptr) :: interval
    integer(c_size_t) :: n, i

    n = size(x, kind=c_size_t)
    call note(verdict, c_values_new(values, verdict%why))
    select type (x)
    type is (real(real64))
      call note(verdict, c_values_add_floats(values, n, x, digits(x), verdict%why))
    type is (real(real32))
      call note(verdict, c_values_add_floats(values, n, real(x, c_double), digits(x), verdict%why))
    type is (complex(real64))
      call note(verdict, c_values_add_floats(values, 2*n, [real(x), aimag(x)], digits(real(x)), verdict%why))
    type is (integer(int64))
      call note(verdict, c_values_add_i64(values, n, x, verdict%why))
    type is (integer(int32))
      call note(verdict, c_values_add_i64(values, n, int(x, int64), verdict%why))
    type is (character(*))
      call add_texts(values, x, verdict)
    type is (rr_text)
      do i = 1, n
        if (allocated(x(i)%text)) call add_text(values, x(i)%text, verdict)
        if (.not. allocated(x(i)%text)) call add_text(values, "", verdict)
      end do
    type is (rr_on_demand)
      call c_values_free(values)
      values = c_null_ptr
      if (n == 1) own%source = x(1)
      call note(verdict, c_values_on_demand(int(max(own%source%count, 0), c_size_t), c_funloc(on_compute), c_loc(own), values, &
        verdict%why))
    class default
      do i = 1, n
        call make_interval(x(i), interval=interval, verdict=verdict)
        call note(verdict, c_values_add_interval(values, interval, verdict%why))
        call c_interval_free(interval)
      end do
    end select
    if (failed(verdict)) then
      call c_values_free(values)
      values = c_null_ptr
    end if
  end subroutine make_values
end module ratrec_bulk
