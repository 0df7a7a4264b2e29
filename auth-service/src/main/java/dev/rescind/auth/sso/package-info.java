/** The browser's single sign-on: who is logged in by the login cookie, its renewal, and the CSRF tokens of that login's forms. */
@NullMarked
package dev.rescind.auth.sso;

import org.jspecify.annotations.NullMarked;
