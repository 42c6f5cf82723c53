package org.sitemeta.index.search.query;

import static io.swagger.v3.oas.annotations.enums.ParameterIn.QUERY;

import io.swagger.v3.oas.annotations.Parameter;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Tells the OpenAPI document that a route takes {@link Filters}. */
@Target(ElementType.METHOD)
@Parameter(in = QUERY, name = "q")
@Parameter(in = QUERY, name = "format")
@Parameter(in = QUERY, name = "kind")
@Parameter(in = QUERY, name = "subject")
@Parameter(in = QUERY, name = "adjunctName")
@Parameter(in = QUERY, name = "facet")
@Parameter(in = QUERY, name = "merged")
@Parameter(in = QUERY, name = "near")
@Parameter(in = QUERY, name = "category")
public @interface FilterParameters {}
