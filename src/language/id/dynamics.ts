export const dynamics = {
  "delay.idleHistory": '"history" tidak berpengaruh, karena tidak ada rumus yang memuat delay(…).',
  "campaign.unused":
    'tidak ada rumus yang memakai kampanye "{name}", sehingga putarannya tidak mengubah apa pun. Kalikan suatu aliran dengannya, seperti {name} * 0.5 * S.',
  "campaign.outside":
    '{count, plural, =0 {tidak ada putaran "{name}" yang} other {hanya # putaran "{name}" yang}} berada dalam rentang waktu, dari {start, number, time} hingga sesaat sebelum {end, number, time}. Putaran lainnya diabaikan.',
};
