export const programmes = {
  "programme.unitCost": "Biaya satuan {programme}",
  "programme.eligible": "Jumlah sasaran {programme}",
  "programme.saturation": "Cakupan tertinggi {programme}",
  "programme.effect": "Efek {programme} pada {parameter}",

  "programme.unreadColumns":
    "kolom berikut tidak dibaca: {columns}. Tabel program memiliki kolom Program, Belanja, Biaya satuan, Sasaran, Saturasi, Parameter, Efek, By, Kelompok, Label, dan Sumber.",
  "programme.repeated":
    '"{key}" pada program "{name}" diulang di setiap {strata}, sehingga terhitung {count, number} kali. Jika dimaksudkan untuk seluruh penduduk, berikan nilai untuk setiap anggota.',
  "programme.idle":
    'program "{name}" memakan biaya tetapi tidak mengubah apa pun. Berikan "effects", atau gunakan coverage({name}) atau reached({name}) dalam sebuah rumus.',
  "programme.idleEffect":
    'tidak ada rumus yang memakai "{parameter}", sehingga efek "{name}" ini tidak mengubah apa pun.',
  "programme.paidTwice": 'belanja untuk "{name}" sudah menjadi pos biaya, sehingga "{item}" menghitungnya dua kali.',
  "programme.outOfRange":
    'pada cakupan tertingginya, program membawa "{parameter}" ke {level, number, figure3}. Efek ditambahkan pada parameter; untuk penurunan 30%, tulis -0.3 * {parameter}.',
};
