package gaitsmith.codegen.internal;

import com.palantir.javapoet.CodeBlock;
import java.util.Set;

/** Statements, and the arrays and other arguments that they name, in alphabetical order. */
record Part(CodeBlock code, Set<String> used) {}
