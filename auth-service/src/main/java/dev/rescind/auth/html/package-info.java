/** Renders templates, redirects and error pages, with the security headers that every page needs. */
@NullMarked
package dev.rescind.auth.html;

import org.jspecify.annotations.NullMarked;
