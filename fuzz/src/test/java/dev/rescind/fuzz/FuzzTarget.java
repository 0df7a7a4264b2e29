package dev.rescind.fuzz;

import java.util.List;

/** One parser, and what must hold of it for any input. */
public interface FuzzTarget {
    /** Inputs that the parser accepts, from which the fuzzer starts. */
    List<byte[]> valid() throws Exception;

    /** Inputs at the limits, such as deep nesting. Only {@link SeedsTest} tries them, since long ones slow the fuzzer. */
    default List<byte[]> extreme() throws Exception {
        return List.of();
    }

    /** False if the parser refuses the input in the way that it declares. Whatever is thrown is a finding. */
    boolean accepts(byte[] input) throws Exception;
}
