<?xml version="1.0"?>
<!-- Scout: a 30 kg biped, 1.3 m tall, with six joints in each leg and three in each arm. -->
<robot name="Scout">
  <link name="trunk">
    <inertial>
      <origin xyz="0 0 0.24"/>
      <mass value="14"/>
      <inertia ixx="0.336" iyy="0.299" izz="0.0971" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 0.24"/><geometry><box size="0.16 0.24 0.48"/></geometry></visual>
  </link>
  <link name="left_hip">
    <inertial>
      <origin xyz="0 0 0"/>
      <mass value="0.7"/>
      <inertia ixx="0.000747" iyy="0.000747" izz="0.000747" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 0"/><geometry><box size="0.08 0.08 0.08"/></geometry></visual>
  </link>
  <joint name="left_hip_yaw" type="revolute">
    <parent link="trunk"/>
    <child link="left_hip"/>
    <origin xyz="0 0.08 -0.04"/>
    <axis xyz="0 0 1"/>
    <limit lower="-0.8" upper="0.8" effort="60" velocity="20"/>
  </joint>
  <link name="left_hip_fork">
    <inertial>
      <origin xyz="0 0 0"/>
      <mass value="0.7"/>
      <inertia ixx="0.000747" iyy="0.000747" izz="0.000747" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 0"/><geometry><box size="0.08 0.08 0.08"/></geometry></visual>
  </link>
  <joint name="left_hip_roll" type="revolute">
    <parent link="left_hip"/>
    <child link="left_hip_fork"/>
    <origin xyz="0 0 0"/>
    <axis xyz="1 0 0"/>
    <limit lower="-0.5" upper="0.9" effort="90" velocity="20"/>
  </joint>
  <link name="left_thigh">
    <inertial>
      <origin xyz="0 0 -0.14"/>
      <mass value="2.4"/>
      <inertia ixx="0.017" iyy="0.017" izz="0.00256" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 -0.14"/><geometry><box size="0.08 0.08 0.28"/></geometry></visual>
  </link>
  <joint name="left_hip_pitch" type="revolute">
    <parent link="left_hip_fork"/>
    <child link="left_thigh"/>
    <origin xyz="0 0 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-1.8" upper="1" effort="90" velocity="20"/>
  </joint>
  <link name="left_shin">
    <inertial>
      <origin xyz="0 0 -0.14"/>
      <mass value="1.6"/>
      <inertia ixx="0.0109" iyy="0.0109" izz="0.00096" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 -0.14"/><geometry><box size="0.06 0.06 0.28"/></geometry></visual>
  </link>
  <joint name="left_knee" type="revolute">
    <parent link="left_thigh"/>
    <child link="left_shin"/>
    <origin xyz="0 0 -0.32"/>
    <axis xyz="0 1 0"/>
    <limit lower="0" upper="2.4" effort="130" velocity="20"/>
  </joint>
  <link name="left_ankle">
    <inertial>
      <origin xyz="0 0 0"/>
      <mass value="0.2"/>
      <inertia ixx="5.33e-05" iyy="5.33e-05" izz="5.33e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 0"/><geometry><box size="0.04 0.04 0.04"/></geometry></visual>
  </link>
  <joint name="left_ankle_pitch" type="revolute">
    <parent link="left_shin"/>
    <child link="left_ankle"/>
    <origin xyz="0 0 -0.32"/>
    <axis xyz="0 1 0"/>
    <limit lower="-1" upper="0.7" effort="50" velocity="20"/>
  </joint>
  <link name="left_foot">
    <inertial>
      <origin xyz="0.03 0 -0.035"/>
      <mass value="0.6"/>
      <inertia ixx="0.000365" iyy="0.00205" izz="0.00232" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0.03 0 -0.035"/><geometry><box size="0.2 0.08 0.03"/></geometry></visual>
    <collision><origin xyz="0.03 0 -0.035"/><geometry><box size="0.2 0.08 0.03"/></geometry></collision>
  </link>
  <joint name="left_ankle_roll" type="revolute">
    <parent link="left_ankle"/>
    <child link="left_foot"/>
    <origin xyz="0 0 0"/>
    <axis xyz="1 0 0"/>
    <limit lower="-0.5" upper="0.5" effort="35" velocity="20"/>
  </joint>
  <link name="right_hip">
    <inertial>
      <origin xyz="0 0 0"/>
      <mass value="0.7"/>
      <inertia ixx="0.000747" iyy="0.000747" izz="0.000747" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 0"/><geometry><box size="0.08 0.08 0.08"/></geometry></visual>
  </link>
  <joint name="right_hip_yaw" type="revolute">
    <parent link="trunk"/>
    <child link="right_hip"/>
    <origin xyz="0 -0.08 -0.04"/>
    <axis xyz="0 0 1"/>
    <limit lower="-0.8" upper="0.8" effort="60" velocity="20"/>
  </joint>
  <link name="right_hip_fork">
    <inertial>
      <origin xyz="0 0 0"/>
      <mass value="0.7"/>
      <inertia ixx="0.000747" iyy="0.000747" izz="0.000747" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 0"/><geometry><box size="0.08 0.08 0.08"/></geometry></visual>
  </link>
  <joint name="right_hip_roll" type="revolute">
    <parent link="right_hip"/>
    <child link="right_hip_fork"/>
    <origin xyz="0 0 0"/>
    <axis xyz="1 0 0"/>
    <limit lower="-0.9" upper="0.5" effort="90" velocity="20"/>
  </joint>
  <link name="right_thigh">
    <inertial>
      <origin xyz="0 0 -0.14"/>
      <mass value="2.4"/>
      <inertia ixx="0.017" iyy="0.017" izz="0.00256" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 -0.14"/><geometry><box size="0.08 0.08 0.28"/></geometry></visual>
  </link>
  <joint name="right_hip_pitch" type="revolute">
    <parent link="right_hip_fork"/>
    <child link="right_thigh"/>
    <origin xyz="0 0 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="-1.8" upper="1" effort="90" velocity="20"/>
  </joint>
  <link name="right_shin">
    <inertial>
      <origin xyz="0 0 -0.14"/>
      <mass value="1.6"/>
      <inertia ixx="0.0109" iyy="0.0109" izz="0.00096" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 -0.14"/><geometry><box size="0.06 0.06 0.28"/></geometry></visual>
  </link>
  <joint name="right_knee" type="revolute">
    <parent link="right_thigh"/>
    <child link="right_shin"/>
    <origin xyz="0 0 -0.32"/>
    <axis xyz="0 1 0"/>
    <limit lower="0" upper="2.4" effort="130" velocity="20"/>
  </joint>
  <link name="right_ankle">
    <inertial>
      <origin xyz="0 0 0"/>
      <mass value="0.2"/>
      <inertia ixx="5.33e-05" iyy="5.33e-05" izz="5.33e-05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 0"/><geometry><box size="0.04 0.04 0.04"/></geometry></visual>
  </link>
  <joint name="right_ankle_pitch" type="revolute">
    <parent link="right_shin"/>
    <child link="right_ankle"/>
    <origin xyz="0 0 -0.32"/>
    <axis xyz="0 1 0"/>
    <limit lower="-1" upper="0.7" effort="50" velocity="20"/>
  </joint>
  <link name="right_foot">
    <inertial>
      <origin xyz="0.03 0 -0.035"/>
      <mass value="0.6"/>
      <inertia ixx="0.000365" iyy="0.00205" izz="0.00232" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0.03 0 -0.035"/><geometry><box size="0.2 0.08 0.03"/></geometry></visual>
    <collision><origin xyz="0.03 0 -0.035"/><geometry><box size="0.2 0.08 0.03"/></geometry></collision>
  </link>
  <joint name="right_ankle_roll" type="revolute">
    <parent link="right_ankle"/>
    <child link="right_foot"/>
    <origin xyz="0 0 0"/>
    <axis xyz="1 0 0"/>
    <limit lower="-0.5" upper="0.5" effort="35" velocity="20"/>
  </joint>
  <link name="left_shoulder">
    <inertial>
      <origin xyz="0 0 0"/>
      <mass value="0.3"/>
      <inertia ixx="0.00018" iyy="0.00018" izz="0.00018" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 0"/><geometry><box size="0.06 0.06 0.06"/></geometry></visual>
  </link>
  <joint name="left_shoulder_pitch" type="revolute">
    <parent link="trunk"/>
    <child link="left_shoulder"/>
    <origin xyz="0 0.18 0.42"/>
    <axis xyz="0 1 0"/>
    <limit lower="-2.5" upper="1.5" effort="25" velocity="20"/>
  </joint>
  <link name="left_arm">
    <inertial>
      <origin xyz="0 0 -0.11"/>
      <mass value="0.9"/>
      <inertia ixx="0.00382" iyy="0.00382" izz="0.000375" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 -0.11"/><geometry><box size="0.05 0.05 0.22"/></geometry></visual>
  </link>
  <joint name="left_shoulder_roll" type="revolute">
    <parent link="left_shoulder"/>
    <child link="left_arm"/>
    <origin xyz="0 0 0"/>
    <axis xyz="1 0 0"/>
    <limit lower="-0.2" upper="2" effort="25" velocity="20"/>
  </joint>
  <link name="left_forearm">
    <inertial>
      <origin xyz="0 0 -0.11"/>
      <mass value="0.6"/>
      <inertia ixx="0.0025" iyy="0.0025" izz="0.00016" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 -0.11"/><geometry><box size="0.04 0.04 0.22"/></geometry></visual>
  </link>
  <joint name="left_elbow" type="revolute">
    <parent link="left_arm"/>
    <child link="left_forearm"/>
    <origin xyz="0 0 -0.24"/>
    <axis xyz="0 1 0"/>
    <limit lower="-2.2" upper="0.1" effort="15" velocity="20"/>
  </joint>
  <link name="right_shoulder">
    <inertial>
      <origin xyz="0 0 0"/>
      <mass value="0.3"/>
      <inertia ixx="0.00018" iyy="0.00018" izz="0.00018" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 0"/><geometry><box size="0.06 0.06 0.06"/></geometry></visual>
  </link>
  <joint name="right_shoulder_pitch" type="revolute">
    <parent link="trunk"/>
    <child link="right_shoulder"/>
    <origin xyz="0 -0.18 0.42"/>
    <axis xyz="0 1 0"/>
    <limit lower="-2.5" upper="1.5" effort="25" velocity="20"/>
  </joint>
  <link name="right_arm">
    <inertial>
      <origin xyz="0 0 -0.11"/>
      <mass value="0.9"/>
      <inertia ixx="0.00382" iyy="0.00382" izz="0.000375" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 -0.11"/><geometry><box size="0.05 0.05 0.22"/></geometry></visual>
  </link>
  <joint name="right_shoulder_roll" type="revolute">
    <parent link="right_shoulder"/>
    <child link="right_arm"/>
    <origin xyz="0 0 0"/>
    <axis xyz="1 0 0"/>
    <limit lower="-2" upper="0.2" effort="25" velocity="20"/>
  </joint>
  <link name="right_forearm">
    <inertial>
      <origin xyz="0 0 -0.11"/>
      <mass value="0.6"/>
      <inertia ixx="0.0025" iyy="0.0025" izz="0.00016" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <visual><origin xyz="0 0 -0.11"/><geometry><box size="0.04 0.04 0.22"/></geometry></visual>
  </link>
  <joint name="right_elbow" type="revolute">
    <parent link="right_arm"/>
    <child link="right_forearm"/>
    <origin xyz="0 0 -0.24"/>
    <axis xyz="0 1 0"/>
    <limit lower="-2.2" upper="0.1" effort="15" velocity="20"/>
  </joint>
</robot>
