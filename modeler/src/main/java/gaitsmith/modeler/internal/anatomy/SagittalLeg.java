package gaitsmith.modeler.internal.anatomy;

import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.internal.robot.Joint;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A leg as a walker in the plane sees it.
 *
 * @param joints its hip, its knee and, if its foot is flat, its ankle; none if they leave the plane
 * @param signs for each, whether it turns about +y (1) or −y (−1)
 * @param link the one that carries the sole
 * @param sole in that link's frame: under the ankle, or where a point foot touches
 * @param place the same point, in the root link's frame
 */
public record SagittalLeg(
    List<Joint> joints,
    List<Integer> signs,
    String link,
    Pose sole,
    Vector3D place,
    double heel,
    double toe) {}
