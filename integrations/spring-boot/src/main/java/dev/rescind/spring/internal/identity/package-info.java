/** Internal. Between Rescind's tokens and Spring Security's authentications. */
@NullMarked
package dev.rescind.spring.internal.identity;

import org.jspecify.annotations.NullMarked;
