/** Internal. The check in every filter chain of a servlet application. */
@NullMarked
package dev.rescind.spring.internal.servlet;

import org.jspecify.annotations.NullMarked;
