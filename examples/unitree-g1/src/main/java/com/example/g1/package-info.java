/** Walks a Unitree G1 from its hand controller, over its own DDS topics. */
@NullMarked
package com.example.g1;

import org.jspecify.annotations.NullMarked;
