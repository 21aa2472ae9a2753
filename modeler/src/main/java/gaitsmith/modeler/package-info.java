/** The types that a user of the generator meets: the base, and problems in a description. */
@NullMarked
package gaitsmith.modeler;

import org.jspecify.annotations.NullMarked;
