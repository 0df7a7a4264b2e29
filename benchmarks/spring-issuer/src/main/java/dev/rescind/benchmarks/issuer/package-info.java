/** Spring Authorization Server, set up as a team would for speed: indexed tables, and no slow hash of client secrets. */
@NullMarked
package dev.rescind.benchmarks.issuer;

import org.jspecify.annotations.NullMarked;
