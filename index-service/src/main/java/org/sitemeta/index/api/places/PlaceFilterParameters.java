package org.sitemeta.index.api.places;

import static io.swagger.v3.oas.annotations.enums.ParameterIn.QUERY;

import io.swagger.v3.oas.annotations.Parameter;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Tells the OpenAPI document that a route takes a {@link PlaceFilter}. */
@Target(ElementType.METHOD)
@Parameter(in = QUERY, name = "q")
@Parameter(in = QUERY, name = "site")
@Parameter(in = QUERY, name = "category")
@Parameter(in = QUERY, name = "country")
@Parameter(in = QUERY, name = "locality")
@Parameter(in = QUERY, name = "near")
@Parameter(in = QUERY, name = "open")
@interface PlaceFilterParameters {}
