!> rr_answer: a copy of any answer of the library, as a plain Fortran value that needs no freeing.
!>
!> A path such as "factors/2/multiplicity" leads from the top to a part, by names and by places counted from 1. A path that
!> leads nowhere gives nothing: no parts, no entries and an empty text. So does every path after a failure.
module ratrec_trees
  use, intrinsic :: iso_fortran_env, only: int64, real64
  use ratrec_handles, only: rr_text
  implicit none
  private
  public :: add_node, close_node

  type, public :: node
    character(:), allocatable :: name
    type(rr_text), allocatable :: texts(:)
    !> Only where the entries are numbers, and no matrix.
    real(real64), allocatable :: doubles(:)
    !> The lengths of the axes, or -1 where there is no such axis.
    integer(int64) :: rows = -1, columns = -1
    !> How many nodes this one and all below it take.
    integer :: span = 1
  end type node

  type, public :: rr_answer
    private
    !> Each node is followed by its parts. Compilers differ on types that hold themselves, so the tree is kept flat.
    type(node), allocatable :: nodes(:)
    integer :: used = 0
  contains
    procedure :: has, count => count_parts, part, name, text, texts, table, doubles
  end type rr_answer

  integer, parameter :: nowhere = 0

contains

  subroutine move_node(from, to)
    type(node), intent(inout) :: from
    type(node), intent(out) :: to

    call move_alloc(from%name, to%name)
    call move_alloc(from%texts, to%texts)
    call move_alloc(from%doubles, to%doubles)
    to%rows = from%rows
    to%columns = from%columns
    to%span = from%span
  end subroutine move_node

  !> Moves the node into the tree. Those that are added until close_node are below it.
  subroutine add_node(tree, label, new, place)
    type(rr_answer), intent(inout) :: tree
    character(*), intent(in) :: label
    type(node), intent(inout) :: new
    integer, intent(out) :: place
    type(node), allocatable :: larger(:)
    integer :: i

    if (.not. allocated(tree%nodes)) allocate (tree%nodes(1))
    if (tree%used == size(tree%nodes)) then
      allocate (larger(2*tree%used))
      do i = 1, tree%used
        call move_node(tree%nodes(i), larger(i))
      end do
      call move_alloc(larger, tree%nodes)
    end if
    tree%used = tree%used + 1
    place = tree%used
    new%name = label
    call move_node(new, tree%nodes(place))
  end subroutine add_node

  subroutine close_node(tree, place)
    type(rr_answer), intent(inout) :: tree
    integer, intent(in) :: place

    tree%nodes(place)%span = tree%used - place + 1
  end subroutine close_node

  !> The part of a node that has this place, or else this name.
  pure integer function child(tree, parent, at, label)
    class(rr_answer), intent(in) :: tree
    integer, intent(in) :: parent, at
    character(*), intent(in) :: label
    integer :: place

    child = nowhere
    if (parent == nowhere) return
    child = parent + 1
    place = 1
    do while (child < parent + tree%nodes(parent)%span)
      if (place == at .or. (len(label) > 0 .and. tree%nodes(child)%name == label)) return
      child = child + tree%nodes(child)%span
      place = place + 1
    end do
    child = nowhere
  end function child

  !> The node at the end of the path, or the top if there is no path.
  pure integer function locate(tree, path)
    class(rr_answer), intent(in) :: tree
    character(*), intent(in), optional :: path
    integer :: first, last, at, read_status

    locate = merge(1, nowhere, tree%used > 0)
    if (.not. present(path)) return
    first = 1
    do while (first <= len_trim(path))
      last = first + index(trim(path(first:))//"/", "/") - 2
      read_status = 1
      if (verify(path(first:last), "0123456789") == 0) read (path(first:last), *, iostat=read_status) at
      if (read_status /= 0) at = 0
      locate = child(tree, locate, at, path(first:last))
      first = last + 2
    end do
  end function locate

  pure logical function has(tree, path)
    class(rr_answer), intent(in) :: tree
    character(*), intent(in) :: path

    has = locate(tree, path) /= nowhere
  end function has

  !> The number of parts.
  pure integer function count_parts(tree, path)
    class(rr_answer), intent(in) :: tree
    character(*), intent(in), optional :: path
    integer :: parent, next

    count_parts = 0
    parent = locate(tree, path)
    if (parent == nowhere) return
    next = parent + 1
    do while (next < parent + tree%nodes(parent)%span)
      next = next + tree%nodes(next)%span
      count_parts = count_parts + 1
    end do
  end function count_parts

  !> What the path leads to, or its part at this place, as an answer of its own.
  pure type(rr_answer) function part(tree, path, at)
    class(rr_answer), intent(in) :: tree
    character(*), intent(in), optional :: path
    integer, intent(in), optional :: at
    integer :: top, i

    top = locate(tree, path)
    if (present(at)) top = child(tree, top, at, "")
    if (top == nowhere) return
    part%used = tree%nodes(top)%span
    allocate (part%nodes(part%used))
    do i = 1, part%used
      part%nodes(i) = tree%nodes(top + i - 1)
    end do
  end function part

  pure function name(tree, path)
    class(rr_answer), intent(in) :: tree
    character(*), intent(in), optional :: path
    character(:), allocatable :: name

    name = ""
    if (locate(tree, path) /= nowhere) name = tree%nodes(locate(tree, path))%name
  end function name

  !> The entry at this place, as SymPy reads it. With no place: the one entry, or the whole as a person would write it.
  pure function text(tree, path, at)
    class(rr_answer), intent(in) :: tree
    character(*), intent(in), optional :: path
    integer, intent(in), optional :: at
    character(:), allocatable :: text
    integer :: found, place

    text = ""
    found = locate(tree, path)
    if (found == nowhere) return
    place = 1
    if (present(at)) then
      place = at
    else if (child(tree, found, 0, "text") /= nowhere) then
      found = child(tree, found, 0, "text")
    end if
    if (place >= 1 .and. place <= size(tree%nodes(found)%texts)) text = tree%nodes(found)%texts(place)%text
  end function text

  !> All entries, as SymPy reads them. Of a list or a map that has only parts: the first entry of each.
  pure function texts(tree, path)
    class(rr_answer), intent(in) :: tree
    character(*), intent(in), optional :: path
    type(rr_text), allocatable :: texts(:)
    integer :: found, i

    found = locate(tree, path)
    if (found == nowhere) then
      allocate (texts(0))
    else if (size(tree%nodes(found)%texts) > 0) then
      allocate (texts, source=tree%nodes(found)%texts)
    else
      allocate (texts(tree%count(path)))
      do i = 1, size(texts)
        associate (entries => tree%nodes(child(tree, found, i, ""))%texts)
          texts(i)%text = ""
          if (size(entries) > 0) texts(i)%text = entries(1)%text
        end associate
      end do
    end if
  end function texts

  !> The entries of a matrix, or those of a list as one row. transposed makes rows into columns.
  pure function table(tree, path, transposed)
    class(rr_answer), intent(in) :: tree
    character(*), intent(in), optional :: path
    logical, intent(in), optional :: transposed
    type(rr_text), allocatable :: table(:, :)
    integer(int64) :: extents(2), place(2), i
    integer :: found, axes(2)

    found = locate(tree, path)
    if (found == nowhere) then
      allocate (table(0, 0))
      return
    end if
    axes = [1, 2]
    if (present(transposed)) axes = merge([2, 1], axes, transposed)
    associate (source => tree%nodes(found))
      extents = [source%rows, source%columns]
      if (source%columns < 0) extents = [min(size(source%texts), 1), size(source%texts)]
      allocate (table(extents(axes(1)), extents(axes(2))))
      do i = 0, size(source%texts, kind=int64) - 1
        place = [i/extents(2), mod(i, extents(2))] + 1
        table(place(axes(1)), place(axes(2)))%text = source%texts(i + 1)%text
      end do
    end associate
  end function table

  !> The entries of a number or a list of numbers, rounded.
  pure function doubles(tree, path)
    class(rr_answer), intent(in) :: tree
    character(*), intent(in), optional :: path
    real(real64), allocatable :: doubles(:)
    integer :: found

    allocate (doubles(0))
    found = locate(tree, path)
    if (found == nowhere) return
    if (allocated(tree%nodes(found)%doubles)) doubles = tree%nodes(found)%doubles
  end function doubles
end module ratrec_trees
