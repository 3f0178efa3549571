subroutine print_version()
  use aweno
  print '(a)', aweno_version()
end subroutine
