/** An app that drives a biped with a generated controller. */
@NullMarked
package com.example;

import org.jspecify.annotations.NullMarked;
