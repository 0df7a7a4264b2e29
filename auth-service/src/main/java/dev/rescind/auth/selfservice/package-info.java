/** The pages on which people log in, sign up and manage their own account, and the frame around a logged-in page. */
@NullMarked
package dev.rescind.auth.selfservice;

import org.jspecify.annotations.NullMarked;
