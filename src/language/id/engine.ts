export const engine = {
  "simulation.blowsUp":
    "{name} membesar tanpa batas pada t = {time, number, time}. Periksa tanda dan besar suku-suku dalam persamaannya.",
  "simulation.undefined":
    "{name} bukan bilangan (NaN atau tak hingga) {when, select, at {pada} other {tidak lama setelah}} t = {time, number, time}. Carilah pembagian dengan nol, atau akar atau logaritma dari bilangan negatif.",
  "simulation.tooFast":
    "{name} membesar tanpa batas {when, select, at {pada} other {setelah}} t = {time, number, time}, atau berubah terlalu cepat untuk diikuti. Periksa tandanya, dan carilah pembagian dengan nilai yang melewati nol.",
  "simulation.stiff":
    "Model terlalu kaku: sebuah proses dengan laju sekitar {rate, number, figure2} pada t = {time, number, time} memerlukan langkah RK4 melebihi batas. Perlambat proses itu, hapus tahapnya, atau perpendek rentang waktu sepanjang {horizon, number, time}.",
  "simulation.unsettled":
    "Lintasan tidak konvergen ketika langkah diperkecil. Galat kecil tumbuh terlalu cepat dalam model ini; cobalah rentang waktu yang lebih pendek.",
  "simulation.negative": "{name} menjadi negatif pada t = {time, number, time}.",
  "simulation.overdrawn":
    "Putaran {campaigns} pada t = {time, number, time} akan memindahkan lebih banyak orang daripada yang ada di {name}: {name} akan turun dari {before, number, figure4} menjadi {after, number, figure4}. Kurangi yang diambil putaran itu dari {name}, agar jumlah proporsinya tidak lebih dari 1.",
  "simulation.seriesUndefined": "model sebuah deret data bukan bilangan. Carilah pembagian dengan nol.",
  "simulation.tooManyStates":
    'Kendala berlaku pada terlalu banyak waktu: seluruhnya bekerja pada {count, number, count} variabel keadaan, sedangkan batasnya {limit, number, count}. Gunakan periode yang lebih panjang, lebih sedikit kendala per anggota, atau "value" sebagai ganti "always".',
  "simulation.ofScenario": '"{name}": {cause}',

  "replay.stopped": "odex tidak dapat mengikuti rencana ini melewati t = {time, number, time}.",
  "replay.delayPoints":
    "Simulasi ulang mengikuti waktu tunda yang sebenarnya, sedangkan pemecah memakai hampirannya: cobalah solver.delayPoints yang lebih tinggi.",
};
