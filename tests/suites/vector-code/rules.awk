# The rules of check.sh, applied to objdump's listing.
#
# Each `pass!` becomes a function `<BACKEND as Real>::enabled::with_features::<KERNEL>`.

BEGIN {
    # Each back end has a pass with full-width arithmetic in each of these modules.
    split("nodes weno decomposition::ch_ri decomposition::ch_con decomposition::cp_con " \
          "decomposition::ch_prim hybrid::linear hybrid::sensor hybrid::fractions " \
          "limiter::flux limiter::fraction limiter::barrier fluxes guard turned species swirl balance blend time_step admissible", modules, " ")
    # The back ends that AWENO_WIDEST left out of the build need no passes.
    widest = ENVIRON["AWENO_WIDEST"]
    # Setting up constants and reducing a vector take a few narrow instructions, outside the loop.
    SPARE_NARROW = 16
}

/file format elf64-x86-64/ {
    if (widest == "" || widest == "avx512") register["Avx512"] = register["Avx512Single"] = "%zmm"
    if (widest != "scalar" && widest != "neon") register["Avx2"] = register["Avx2Single"] = "%ymm"
    arithmetic = "^v?(add|sub|mul|div|sqrt|min|max|cmp|fn?madd|fn?msub).*[ps][sd]$"
}

/file format elf64-littleaarch64/ {
    if (widest != "scalar") register["Neon"] = "\\.2d"
    if (widest != "scalar") register["NeonSingle"] = "\\.4s"
    arithmetic = "^f(n?mul|add|sub|div|sqrt|min|max|cm|ml[as]|n?madd|n?msub)"
}

/^[0-9a-f]+ <.*>:$/ {
    judge_pass()
    if (/core_arch::.*::(_mm|v[a-z]+q_)/) fail("an intrinsic is a function of its own: " $2)
    for (candidate in register)
        if ($0 ~ "::" candidate " as [^>]*>::enabled::with_features::<") {
            backend = candidate
            kernel = $0
            sub(/^.*::with_features::/, "", kernel)
            sub(/>:$/, "", kernel)
        }
    next
}

backend == "" { next }

$2 ~ arithmetic {
    if ($0 ~ register[backend]) wide++
    else narrow++
}

# A pass may call only what is marked cold, a panic, or the C library's copies.
$2 ~ /^R_(X86_64_(PLT32|GOTPCREL)|AARCH64_(CALL|JUMP)26)/ {
    callee = $0
    sub(/^.*R_[A-Z0-9_]+[ \t]+(\.text\.)?/, "", callee)
    sub(/-0x4$/, "", callee)
    if (callee !~ /^unlikely\.|panicking|^mem(cpy|move|set)$/ && !called[kernel, callee]++)
        fail(kernel " calls " callee)
}

function judge_pass(   i, spare) {
    if (backend == "") return
    # Sixteen lanes take twice as many to reduce as eight.
    spare = SPARE_NARROW * (backend == "Avx512Single" ? 2 : 1)
    # A pass with no arithmetic at all only moves data. So does one that scales a value and repeats it.
    if (narrow > 0 && wide == 0 && kernel !~ /copy_fields(::)?<[^,]*, true, true>/ || narrow > spare + wide / 8)
        fail(kernel " has " narrow " narrow operations to " wide + 0 " of full width")
    for (i in modules)
        if (wide > 0 && kernel ~ "aweno_core::scheme::" modules[i] "::") found[backend, i] = 1
    passes[backend]++
    operations[backend] += wide
    backend = ""
    wide = narrow = 0
}

function fail(why) {
    if (++failures <= 20) print "vector code: " why
}

END {
    judge_pass()
    if (arithmetic == "") fail("the archive is for neither x86-64 nor AArch64")
    for (name in register) {
        for (i in modules)
            if (!found[name, i]) fail(name " has no vector pass in " modules[i])
        printf "%s: %d passes, with %d operations of full width\n", name, passes[name], operations[name]
    }
    if (failures) {
        print failures " faults. Whatever a pass calls must be #[inline(always)], and not a closure."
        exit 1
    }
}
