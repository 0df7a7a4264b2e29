/** Internal. What the servlet and the reactive binding have in common. */
@NullMarked
package dev.rescind.spring.internal.web;

import org.jspecify.annotations.NullMarked;
