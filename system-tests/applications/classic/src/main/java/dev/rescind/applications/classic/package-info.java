/** An application on RESTEasy Classic and servlets, without any of the five extensions but health. */
@NullMarked
package dev.rescind.applications.classic;

import org.jspecify.annotations.NullMarked;
