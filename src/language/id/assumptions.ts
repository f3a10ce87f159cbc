export const assumptions = {
  "drivers.heading": "Dasar jawaban ini",
  "drivers.failed": "Asumsi tidak dapat diuji: {why}",
  "drivers.untried": "Tidak diuji, karena model terlalu besar atau gagal bila nilainya diubah: {names}.",
  "drivers.none":
    'Tidak ada asumsi yang diuji. Beri parameter sebuah rentang di bawah "uncertainty", atau sumber yang diawali "Assumption", maka halaman ini menunjukkan mana yang paling menentukan jawaban.',
  "drivers.extra": "{amount} {less, select, true {lebih murah} other {lebih mahal}}",
  "drivers.either": "{first} atau {second}",
  "drivers.times": "{factor, number, spoken} kali",
  "drivers.taken": "Nilai yang dipakai {value}.",
  "drivers.varies": "Nilainya berbeda menurut anggota atau waktu.",
  "drivers.averts": "mencegah {effect} {unit}",
  "drivers.costs": "menjadi {cost}",
  "drivers.little": "hampir tidak berubah",
  "drivers.ends":
    "Pada {ends}{stated, select, true {, yaitu ujung-ujung rentangnya,} other {}} rencana ini akan {moves}.",
  "drivers.turns":
    "Pada {at} rencana ini {worthwhile, select, true {tidak lagi} other {menjadi}} sepadan dengan biayanya.",
  "drivers.source": "Sumber: {source}",
  "drivers.base":
    'Dibandingkan status quo, "{plan}" mencegah {effect, number, spoken} {unit} dan {cost}, keduanya didiskonto.',
  "drivers.most":
    "{count, plural, =1 {Hanya {names} yang diuji.} other {Dari # {marked, select, true {nilai yang diasumsikan atau tidak pasti} other {parameter}}, hasil itu paling bergantung pada {names}.}}",
  "drivers.method":
    'Setiap nilai diubah sendiri-sendiri, dengan rencana yang tetap: ke ujung-ujung rentang 95%-nya, atau sebesar seperempat bila tidak memiliki rentang. "tbplan uncertainty" mengubahnya bersama-sama.',

  "inputs.model": "Model: {name}. {citation}",
  "inputs.horizon": "Rentang waktu berlangsung dari {start, number, time} sampai {end, number, time}, dalam {units}.",
  "inputs.stratum": "Stratum {name} memiliki {count, number} anggota: {members}.",
  "inputs.discount": "Biaya dan {unit} didiskonto {rate, number, percent} per tahun.",
  "inputs.parameters": "Parameter",
  "inputs.parameter": "Parameter",
  "inputs.unit": "Satuan",
  "inputs.source": "Sumber",
  "inputs.otherwise": "Nilai lain",
  "inputs.in": "{value} pada {name}",
  "inputs.matrix": "matriks",
  "inputs.by": "menurut {strata}",
  "inputs.overTime": "berubah menurut waktu",
  "inputs.formulas": "Rumus",
  "inputs.quantity": "Besaran",
  "inputs.formula": "Rumus",
  "inputs.objective": "Fungsi tujuan, {part, select, running {berjalan} terminal {akhir} other {diskonto}}",
  "inputs.cost": "Biaya {item}",
  "inputs.burden": "Beban",
  "inputs.initial": "Keadaan awal",
  "inputs.state": "Kompartemen",
  "inputs.series": "Masukan yang berubah menurut waktu",
  "inputs.seriesCaption":
    "Masukan ini bagian dari keadaan, bukan dari rencana.{several, select, true { Skenario hanya digambar bila berbeda dari skenario sebelumnya.} other {}}{averaged, select, true { Masukan yang berbeda menurut anggota dirata-ratakan, dengan bobot jumlah orang.} other {}}",

  "evidence.title": "Solusi",
  "evidence.note":
    "Galat dinyatakan sebagai proporsi dari fungsi tujuan atau batasan. Rencana awal yang memberi hasil sama menandakan tidak ada rencana sangat berbeda yang lebih baik; --starts mencoba lebih banyak.",
  "evidence.status": "Status",
  "evidence.objective": "Fungsi tujuan",
  "evidence.sweeps": "Sapuan",
  "evidence.residual": "Syarat minimum",
  "evidence.replay": "Selisih pemeriksaan ulang",
  "evidence.complementarity": "Komplementaritas",
  "evidence.breach": "Pelanggaran terbesar",
  "evidence.mesh": "Galat kisi",
  "evidence.steps": "Langkah RK4",
  "evidence.starts": "Rencana awal",
  "evidence.agree": "{count, number}, {agree, select, true {semua sepakat} other {tidak sepakat}}",
  "evidence.oneStart": "hanya satu yang dicoba",
  "evidence.convergence": "Konvergensi",
  "evidence.convergenceCaption":
    "Jarak setiap sapuan dari syarat optimalitas, sebagai proporsi fungsi tujuan. Nilainya naik lagi ketika kisi diperhalus.",
  "evidence.sweep": "Sapuan",
  "evidence.residualAxis": "Residu",
  "evidence.system": 'Sistem optimalitas "{name}"',
  "evidence.noSystem": "Sistem optimalitas tidak ditampilkan: {why}",

  "method.heading": "Metode",
  "method.sweeps":
    "Setiap rencana optimal diperoleh dengan sapuan maju-mundur Pontryagin. Keadaan dihitung maju dengan metode Runge-Kutta klasik (RK4), variabel adjoin, yang diturunkan secara simbolik dari model, dihitung mundur, dan kendali digeser menuju minimum fungsi Hamilton. Kisi diperhalus sampai taksiran galatnya terpenuhi.",
  "method.optimal":
    "Rencana disebut optimal hanya bila sapuannya konvergen, syarat minimum terpenuhi, setiap batasan dipatuhi juga di antara titik kisi, dan integrator independen (odex) memberi hasil yang sama. Optimalitas ini bersifat lokal: tidak ada rencana di dekatnya yang lebih baik, tetapi rencana yang sangat berbeda mungkin lebih baik. Penyelesaian dari beberapa rencana awal (--starts) menguji hal itu.",
  "method.best":
    "Strategi terbaik adalah yang manfaat bersihnya tertinggi pada ambang yang ditetapkan, dan belum tentu yang ICER-nya terendah. Semua hasil mengikuti asumsi, dan tidak lebih baik daripada asumsi itu.",
};
