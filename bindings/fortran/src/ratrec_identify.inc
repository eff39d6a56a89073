! The body of rr_identify for an array.
real(wp), intent(in) :: x
type(rr_finding), intent(out), contiguous, target :: found
character(*), intent(in), optional :: constants(:)
type(rr_options), intent(in), optional :: options
integer, intent(out), optional :: stat
character(:), allocatable, intent(out), optional :: errmsg
type(rr_finding), pointer :: row(:)
type(outcome) :: verdict

row(1:size(found)) => found
if (any(shape(x) /= shape(found))) verdict = outcome(RR_INVALID, "x and found differ in shape")
call find([x], row, .true., constants, options, verdict, size(x, 1))
call report(verdict, stat)
if (present(errmsg)) errmsg = message_of(verdict)
