/** Floors, terrain, and the contact force that they allow. */
@NullMarked
package gaitsmith.runtime.contact;

import org.jspecify.annotations.NullMarked;
