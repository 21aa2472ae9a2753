/** The models that come with Gaitsmith, and how a name leads to one. */
@NullMarked
package gaitsmith.workbench.catalogue;

import org.jspecify.annotations.NullMarked;
