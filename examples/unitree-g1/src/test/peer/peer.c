/* The robot's end of the two topics, on Cyclone DDS. walk_over_dds.py calls it. */
#include <string.h>

#include "dds/dds.h"
#include "unitree_hg.h"

enum { MOTORS = 29, MACHINE = 5 };
enum { NO_COMMAND, GOOD_COMMAND, BAD_COMMAND };

/* Loopback alone, and no multicast. */
static const char CONFIGURATION[] =
    "<CycloneDDS><Domain><General>"
    "<Interfaces><NetworkInterface name='lo' multicast='false'/></Interfaces>"
    "<AllowMulticast>false</AllowMulticast></General>"
    "<Discovery><ParticipantIndex>auto</ParticipantIndex>"
    "<Peers><Peer address='127.0.0.1'/></Peers></Discovery></Domain></CycloneDDS>";

static dds_entity_t writer, reader;

/* CRC-32/MPEG-2 of all but a struct's last word, with each word's highest byte first. */
static uint32_t checksum(const void *message, size_t size) {
  const uint8_t *bytes = message;
  uint32_t crc = UINT32_MAX;
  for (size_t i = 0; i < size - sizeof crc; i++) {
    crc ^= (uint32_t)bytes[i ^ 3] << 24;
    for (int bit = 0; bit < 8; bit++) crc = crc << 1 ^ (crc >> 31) * 0x04C11DB7u;
  }
  return crc;
}

/* Returns whether it could. The topics have Cyclone's default qualities of service. */
int peer_open(void) {
  if (dds_create_domain(0, CONFIGURATION) < 0) return 0;
  dds_entity_t self = dds_create_participant(0, NULL, NULL);
  dds_entity_t states =
      dds_create_topic(self, &unitree_hg_msg_dds__LowState__desc, "rt/lowstate", NULL, NULL);
  dds_entity_t commands =
      dds_create_topic(self, &unitree_hg_msg_dds__LowCmd__desc, "rt/lowcmd", NULL, NULL);
  writer = dds_create_writer(self, states, NULL, NULL);
  reader = dds_create_reader(self, commands, NULL, NULL);
  return writer > 0 && reader > 0;
}

/* The IMU is its quaternion, gyro and accelerometer; a motor is its q, dq and torque. */
void peer_send(uint32_t tick, const float imu[10], const float motors[MOTORS][3],
               const uint8_t remote[40], int corrupt) {
  static unitree_hg_msg_dds__LowState_ state;
  state.mode_machine = MACHINE;
  state.tick = tick;
  memcpy(state.imu_state.quaternion, imu, sizeof state.imu_state.quaternion);
  memcpy(state.imu_state.gyroscope, imu + 4, sizeof state.imu_state.gyroscope);
  memcpy(state.imu_state.accelerometer, imu + 7, sizeof state.imu_state.accelerometer);
  state.imu_state.temperature = 40;
  for (int i = 0; i < MOTORS; i++) {
    unitree_hg_msg_dds__MotorState_ *motor = &state.motor_state[i];
    motor->mode = 1;
    motor->q = motors[i][0];
    motor->dq = motors[i][1];
    motor->tau_est = motors[i][2];
    motor->temperature[0] = 30;
    motor->temperature[1] = 35;
    motor->vol = 48;
  }
  memcpy(state.wireless_remote, remote, sizeof state.wireless_remote);
  state.crc = checksum(&state, sizeof state) ^ (uint32_t)corrupt;
  dds_write(writer, &state);
}

/* Fills in each motor's q, dq, tau, kp and kd, if a command has come that a G1 would obey. */
int peer_receive(float motors[MOTORS][5]) {
  static unitree_hg_msg_dds__LowCmd_ command;
  void *samples[] = {&command};
  dds_sample_info_t info;
  if (dds_take(reader, samples, &info, 1, 1) < 1 || !info.valid_data) return NO_COMMAND;
  int good = command.crc == checksum(&command, sizeof command) && command.mode_pr == 0 &&
             command.mode_machine == MACHINE;
  for (int i = 0; i < 35; i++) good &= command.motor_cmd[i].mode == (i < MOTORS);
  for (int i = 0; good && i < MOTORS; i++) {
    const unitree_hg_msg_dds__MotorCmd_ *motor = &command.motor_cmd[i];
    memcpy(motors[i], (float[]){motor->q, motor->dq, motor->tau, motor->kp, motor->kd},
           sizeof motors[i]);
  }
  return good ? GOOD_COMMAND : BAD_COMMAND;
}
