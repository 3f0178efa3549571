# Reads aweno.h, and writes a program that prints every constant, every struct's size, and every
# field's offset and size. With -v language=c or -v language=fortran, the two print the same.
# The Fortran one also imports every function, and compiles only if each field has the right type.

function show(label, c, fortran) {
    if (language == "c") body = body sprintf("    printf(\"%s %%ld\\n\", (long)%s);\n", label, c)
    else body = body sprintf("  print '(a, 1x, i0)', \"%s\", &\n    %s\n", label, fortran)
}

function bytes(variable) { return "size(transfer(" variable ", [0_c_int8_t]))" }

# The last element tells an array's order of subscripts, as well as its offset.
function show_field(struct, type, name,    bounds, rank, n, c, fortran, subscripts) {
    rank = split(name, bounds, /\]?\[|\]/) - 2
    name = bounds[1]
    c = name
    subscripts = ""
    for (n = 2; n <= rank + 1; n++) {
        c = c "[" bounds[n] " - 1]"
        subscripts = bounds[n] (n > 2 ? ", " : "") subscripts
    }
    fortran = "an_" struct "%" name (rank > 0 ? "(" subscripts ")" : "")
    show(struct "." name " last_offset", "offsetof(" struct ", " c ")",
         "address(c_loc(" fortran ")) - address(c_loc(an_" struct "))")
    show(struct "." name " size", "sizeof(((" struct " *)0)->" name ")", bytes("an_" struct "%" name))
    if (language != "c" && type in pointer) body = body "  " pointer[type] " => " fortran "\n"
}

BEGIN {
    pointer["double"] = "to_double"
    pointer["int32_t"] = pointer["uint32_t"] = "to_int32"
    pointer["int64_t"] = pointer["uint64_t"] = "to_int64"
}
/^ *\/\// { next }
$1 == "#define" && NF == 3 { show($2, $2, $2) }
/^(int |const char \*)aweno_/ {
    match($0, /aweno_[a-z_]*/)
    imports = imports "  use aweno, only: " substr($0, RSTART, RLENGTH) "\n"
}
/^typedef struct \{/ { fields = 0; inside = 1; next }
inside && /^\}/ {
    inside = 0
    struct = substr($2, 1, length($2) - 1)
    variables = variables "  type(" struct "), target, save :: an_" struct "\n"
    show(struct " size", "sizeof(" struct ")", bytes("an_" struct))
    for (field = 1; field <= fields; field++) show_field(struct, types[field], names[field])
}
inside {
    types[++fields] = /\*/ ? "pointer" : $1
    gsub(/const |[*;]/, "")
    names[fields] = $2
}

END {
    if (language == "c") {
        printf "#include <aweno.h>\n#include <stdio.h>\nint main(void) {\n%s}\n", body
        exit
    }
    printf "program layout\n  use, intrinsic :: iso_c_binding\n  use aweno\n%s  implicit none\n%s", imports, variables
    print "  real(c_double), pointer :: to_double"
    print "  integer(c_int32_t), pointer :: to_int32"
    print "  integer(c_int64_t), pointer :: to_int64"
    printf "%scontains\n  integer(c_intptr_t) function address(p)\n    type(c_ptr), value :: p\n", body
    print "    address = transfer(p, address)\n  end function\nend program"
}
