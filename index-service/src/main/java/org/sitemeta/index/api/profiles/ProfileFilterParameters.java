package org.sitemeta.index.api.profiles;

import static io.swagger.v3.oas.annotations.enums.ParameterIn.QUERY;

import io.swagger.v3.oas.annotations.Parameter;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Tells the OpenAPI document that a route takes a {@link ProfileFilter}. */
@Target(ElementType.METHOD)
@Parameter(in = QUERY, name = "q")
@Parameter(in = QUERY, name = "reference")
@Parameter(in = QUERY, name = "state")
@Parameter(in = QUERY, name = "country")
@Parameter(in = QUERY, name = "category")
@Parameter(in = QUERY, name = "has")
@Parameter(in = QUERY, name = "phone")
@Parameter(in = QUERY, name = "email")
public @interface ProfileFilterParameters {}
