!> Statuses, messages, and how they reach the caller.
module ratrec_status
  use, intrinsic :: iso_c_binding, only: c_associated, c_char, c_f_pointer, c_int32_t, c_null_ptr, c_ptr
  use, intrinsic :: iso_fortran_env, only: error_unit
  use ratrec_c, only: c_status_message, c_strlen, c_text_data, c_text_free
  implicit none
  private
  public :: failed, message_of, note, report, take_text

  integer, parameter, public :: RR_OK = 0, RR_AMBIGUOUS = 1, RR_NO_FRACTION = 2, RR_UNDECIDED = 3, RR_LIKELY = 4
  integer, parameter, public :: RR_INVALID = -1, RR_PARSE = -2, RR_LIMIT = -3, RR_OVERFLOW = -4
  integer, parameter, public :: RR_SINGULAR = -5, RR_CALLBACK = -6, RR_INTERNAL = -7, RR_NO_MEMORY = -8

  !> The status of a chain of calls: that of the first error, else of the last call.
  type, public :: outcome
    integer :: status = RR_OK
    character(:), allocatable :: message
    !> For the next call to write to.
    type(c_ptr) :: why = c_null_ptr
  end type outcome

contains

  function copied(text) result(copy)
    type(c_ptr), intent(in) :: text
    character(:), allocatable :: copy
    character(kind=c_char), pointer :: letters(:)

    call c_f_pointer(text, letters, [c_strlen(text)])
    allocate (character(size(letters)) :: copy)
    if (len(copy) > 0) copy(:) = transfer(letters, copy)
  end function copied

  !> Copies an rr_text, and frees it.
  subroutine take_text(text, copy)
    type(c_ptr), intent(inout) :: text
    character(:), allocatable, intent(out) :: copy

    copy = copied(c_text_data(text))
    call c_text_free(text)
    text = c_null_ptr
  end subroutine take_text

  pure logical function failed(verdict)
    type(outcome), intent(in) :: verdict

    failed = verdict%status < 0
  end function failed

  !> Takes in what a call returned, and the message that it left in verdict%why.
  subroutine note(verdict, status)
    type(outcome), intent(inout) :: verdict
    integer(c_int32_t), intent(in) :: status

    if (.not. failed(verdict)) then
      verdict%status = status
      if (c_associated(verdict%why)) call take_text(verdict%why, verdict%message)
    end if
    call c_text_free(verdict%why)
    verdict%why = c_null_ptr
  end subroutine note

  !> Empty where the answer is proved or likely.
  function message_of(verdict) result(message)
    type(outcome), intent(in) :: verdict
    character(:), allocatable :: message

    if (verdict%status == RR_OK .or. verdict%status == RR_LIKELY) then
      message = ""
    else if (allocated(verdict%message)) then
      message = verdict%message
    else
      message = copied(c_status_message(verdict%status))
    end if
  end function message_of

  !> Without stat, anything but a proved or likely answer stops the program.
  subroutine report(verdict, stat)
    type(outcome), intent(in) :: verdict
    integer, intent(out), optional :: stat

    if (present(stat)) then
      stat = verdict%status
    else if (verdict%status /= RR_OK .and. verdict%status /= RR_LIKELY) then
      write (error_unit, "(2a)") "ratrec: ", message_of(verdict)
      flush (error_unit)
      error stop 1
    end if
  end subroutine report
end module ratrec_status
